header: { X-Locale: [en, fr], X-Version: 2 }
