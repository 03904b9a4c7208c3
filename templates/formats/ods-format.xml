<?xml version="1.0" encoding="UTF-8"?>
<!-- OpenDocument spreadsheets. -->
<format name="ods" extends="odt"/>
