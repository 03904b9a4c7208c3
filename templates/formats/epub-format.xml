<?xml version="1.0" encoding="UTF-8"?>
<!-- Electronic books. The package's manifest lists the pages, whatever their names. -->
<format name="epub" extends="html">
  <archive kind="epub" main="META-INF/container.xml" parts="*.xhtml"/>
</format>
