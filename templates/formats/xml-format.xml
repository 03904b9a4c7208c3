<?xml version="1.0" encoding="UTF-8"?>
<!-- XML of any vocabulary. An element that is not listed is inline if text stands beside it. -->
<format name="xml">
  <options>
    <define name="name" regexp="[^\0-9;-@\[-^`{-\x7f][^\0-,/;-@\[-^`{-\x7f]*"/>
    <define name="quoted" regexp="\&quot;[^&quot;]*\&quot;|'[^']*'"/>
    <define name="inside" regexp="([^&lt;>&quot;']|{quoted})*"/>
  </options>
  <rules>
    <format-rule type="comment">
      <begin regexp='"&lt;!--"'/>
      <end regexp='"-->"'/>
    </format-rule>
    <format-rule type="comment">
      <begin regexp='"&lt;?"'/>
      <end regexp='"?>"'/>
    </format-rule>
    <format-rule type="object">
      <begin regexp='"&lt;![CDATA["'/>
      <end regexp='"]]>"'/>
    </format-rule>
    <!-- A document type, with or without declarations of its own. -->
    <format-rule type="comment">
      <begin regexp='"&lt;!DOCTYPE"([^&lt;>"&apos;\[]|{quoted})*"["'/>
      <end regexp='"]"[[:space:]]*">"'/>
    </format-rule>
    <format-rule type="comment"><tag regexp='"&lt;!DOCTYPE"{inside}">"'/></format-rule>
    <format-rule type="empty"><tag regexp='"&lt;"{name}{inside}"/>"'/></format-rule>
    <format-rule type="open"><tag regexp='"&lt;"{name}{inside}">"'/></format-rule>
    <format-rule type="close"><tag regexp='"&lt;/"{name}[[:space:]]*">"'/></format-rule>
    <format-rule type="reference"><tag regexp='"&amp;"({name}|#[0-9]+|#x[[:xdigit:]]+);'/></format-rule>
  </rules>
  <markup syntax="xml">
    <!-- The inline elements of XHTML, DocBook, DITA, TEI and XLIFF. -->
    <elements role="phrase" names="a b i u em strong span emphasis phrase quote hi g ph bold italic"/>
    <elements role="apart" names="sub sup subscript superscript"/>
    <elements role="block" names="p para br"/>
    <elements role="block" names="script style pre programlisting codeblock screen metadata"/>
    <elements names="*" language-attribute="xml:lang"/>
    <!-- Code, in those and in SVG. A name is known under any prefix. -->
    <elements translate="no" names="script style code pre programlisting codeblock apertium-notrans
      screen synopsis cmdsynopsis funcsynopsis command filename literal varname envar userinput
      computeroutput classname codeph cmdname filepath apiname egXML math metadata"/>
    <elements translate="no" attribute="translatable" value="false"/>
    <elements translate="no" attribute="translate" value="no"/>
    <elements translate="no" attribute="its:translate" value="no"/>
    <elements translate="yes" attribute="translate" value="yes"/>
    <elements translate="yes" attribute="its:translate" value="yes"/>
  </markup>
</format>
