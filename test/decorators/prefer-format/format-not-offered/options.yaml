format: xml
