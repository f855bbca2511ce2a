header: X-Locale=en
