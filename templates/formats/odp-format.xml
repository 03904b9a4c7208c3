<?xml version="1.0" encoding="UTF-8"?>
<!-- OpenDocument presentations. -->
<format name="odp" extends="odt"/>
