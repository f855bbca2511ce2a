header: X-Locale
