<?xml version="1.0" encoding="UTF-8"?>
<!-- Wikitext. The names are those of its tags; one that is not listed follows its words. -->
<format name="mediawiki">
  <markup syntax="mediawiki">
    <elements role="block" names="br p div blockquote center hr table tr td th caption ul ol li dl dt
      dd h1 h2 h3 h4 h5 h6 poem references noinclude includeonly onlyinclude pre syntaxhighlight
      source gallery timeline score graph imagemap inputbox templatedata mapframe categorytree"/>
    <elements role="apart" names="sub sup"/>
    <elements role="story" names="ref"/>
    <elements translate="no" names="nowiki math chem ce code tt kbd samp var hiero pre syntaxhighlight
      source gallery timeline score graph imagemap inputbox templatedata mapframe maplink categorytree"/>
    <elements translate="no" attribute="translate" value="no"/>
  </markup>
</format>
