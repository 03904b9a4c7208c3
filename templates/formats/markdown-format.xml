<?xml version="1.0" encoding="UTF-8"?>
<!-- CommonMark with GitHub's extensions, as micromark parses it. HTML's rules apply to its tags. -->
<format name="markdown" extends="html">
  <markup syntax="markdown"/>
</format>
