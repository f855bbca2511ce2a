header: X-Locale=en,fr
