<?xml version="1.0" encoding="UTF-8"?>
<!-- HTML in which the descriptions of images are translated too. -->
<format name="html-alt" extends="html">
  <markup>
    <elements translate-attribute="alt" names="img area input"/>
  </markup>
</format>
