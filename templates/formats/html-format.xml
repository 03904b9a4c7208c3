<?xml version="1.0" encoding="UTF-8"?>
<!-- HTML and XHTML. An element that is not listed is inline if text stands beside it. -->
<format name="html">
  <options>
    <case-sensitive value="no"/>
    <!-- A quotation mark opens a value only after an equals sign. -->
    <define name="value" regexp="\&quot;[^&quot;]*\&quot;|'[^']*'|[^>&quot;'[:space:]]"/>
    <define name="attributes" regexp="[[:space:]/]([^&lt;>=]|=[[:space:]]*{value})*=?"/>
    <define name="name" regexp="[a-z][a-z0-9:._-]*"/>
    <define name="rest" regexp='{attributes}?">"'/>
  </options>
  <rules>
    <format-rule type="comment">
      <begin regexp='"&lt;!--"'/>
      <end regexp='"--"!?">"'/>
    </format-rule>
    <format-rule type="comment">
      <begin regexp='"&lt;?php"|"&lt;?="'/>
      <end regexp='"?>"'/>
    </format-rule>
    <format-rule type="object">
      <begin regexp='"&lt;![CDATA["'/>
      <end regexp='"]]>"'/>
    </format-rule>
    <format-rule type="comment"><tag regexp='"&lt;"[!?][a-z\[][^&lt;>]*">"|"&lt;!--"-?">"'/></format-rule>
    <format-rule type="empty"><tag regexp='"&lt;"{name}{attributes}?"/>"'/></format-rule>
    <!-- These hold no tags, whatever their content looks like. -->
    <format-rule type="object">
      <begin regexp='"&lt;script"{rest}'/>
      <end regexp='"&lt;/script"[[:space:]]*">"'/>
    </format-rule>
    <format-rule type="object">
      <begin regexp='"&lt;style"{rest}'/>
      <end regexp='"&lt;/style"[[:space:]]*">"'/>
    </format-rule>
    <format-rule type="object">
      <begin regexp='"&lt;textarea"{rest}'/>
      <end regexp='"&lt;/textarea"[[:space:]]*">"'/>
    </format-rule>
    <format-rule type="open"><tag regexp='"&lt;"{name}{rest}'/></format-rule>
    <format-rule type="close"><tag regexp='"&lt;/"{name}([[:space:]][^&lt;>]*)?">"'/></format-rule>
    <format-rule type="reference">
      <tag regexp='"&amp;"([a-z][a-z0-9]*;|#[0-9]+;?|#x[[:xdigit:]]+;?|amp|nbsp|copy|quot)'/>
    </format-rule>
    <!-- A template's placeholder. -->
    <format-rule type="object"><tag regexp='"{{"[^{}&lt;\n]*"}}"|"{%"[^{}&lt;\n]*"%}"'/></format-rule>
  </rules>
  <markup syntax="html">
    <elements role="block" names="html head title base link meta body address article aside
      blockquote br caption center col colgroup dd details dialog dir div dl dt fieldset figcaption
      figure footer form frame frameset h1 h2 h3 h4 h5 h6 header hgroup hr iframe legend li main
      menu nav noframes noscript ol optgroup option p pre section select datalist summary table
      tbody td template tfoot th thead tr ul audio video canvas object map xmp listing button"/>
    <elements role="span" names="abbr acronym b bdi bdo big cite code data del dfn em font i ins
      kbd mark nobr q s samp small span strike strong time tt u var"/>
    <elements role="link" names="a"/>
    <elements role="apart" names="sub sup label output picture"/>
    <elements role="mark" names="wbr"/>
    <elements end-tag="none" names="area base br col embed frame hr img input link meta param
      source track wbr"/>
    <elements end-tag="optional" names="body caption colgroup dd dt head li optgroup option p tbody
      td tfoot th thead tr"/>
    <elements translate="no" names="code pre kbd samp tt var xmp listing math svg ruby
      apertium-notrans"/>
    <elements translate="no" attribute="translate" value="no"/>
    <elements translate="no" attribute="class" value="notranslate"/>
    <elements translate="yes" attribute="translate" value="yes"/>
  </markup>
</format>
