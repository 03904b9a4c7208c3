<?xml version="1.0" encoding="UTF-8"?>
<!-- HTML and XHTML. An element that is not listed is inline if text stands beside it. -->
<format name="html">
  <options>
    <case-sensitive value="no"/>
    <!-- A quotation mark opens a value only after an equals sign. -->
    <define name="value" regexp="\&quot;[^&quot;]*\&quot;|'[^']*'|[^>&quot;'[:space:]]"/>
    <define name="attributes" regexp="[[:space:]/]([^&lt;>=]|=[[:space:]]*{value})*=?"/>
    <!-- The same with a template's code among them, whose quotation marks are its own. -->
    <define name="code" regexp='"&lt;"[?%]([^>]|[^?%>]">")*[?%]">"'/>
    <define name="templated" regexp="[[:space:]]([^&lt;>]*{code})+[^&lt;>]*"/>
    <define name="name" regexp="[a-z][a-z0-9:._-]*"/>
    <define name="end" regexp='([[:space:]/][^&lt;>]*)?">"'/>
    <define name="inside" regexp='([^}&lt;]|"}"[^}&lt;]|"&lt;"[^a-z/}])*"}}"+'/>
    <define name="rest" regexp='{attributes}?">"'/>
  </options>
  <rules>
    <format-rule type="comment">
      <begin regexp='"&lt;!--"'/>
      <end regexp='"--"!?">"'/>
    </format-rule>
    <!-- What a template prints is a word. No word may move past its logic. -->
    <format-rule type="word">
      <tag regexp='("&lt;?="|"&lt;?php"" "+echo" ")([^?\n]|"?"+[^?>\n])*"?"+">"|"&lt;%"[=-]([^%\n]|"%"+[^%>\n])*"%"+">"'/>
    </format-rule>
    <format-rule type="break">
      <begin regexp='"&lt;?php"|"&lt;?="|"&lt;?"[[:space:]]'/>
      <end regexp='"?>"'/>
    </format-rule>
    <format-rule type="break"><tag regexp='"&lt;%"([^%]|"%"+[^%>])*"%"+">"'/></format-rule>
    <format-rule type="break">
      <tag regexp='"{%"([^%&lt;]|"%"+[^%}&lt;]|"&lt;"[^/%])*"%"+"}"|"{#"[^#\n]*"#}"'/>
    </format-rule>
    <format-rule type="break">
      <tag regexp='"{{"[ ~-]*([#/^!>&lt;%]{inside}|(if|else|end|range|with|define|block)("}}"|[ ~-]{inside}))'/>
    </format-rule>
    <format-rule type="word"><tag regexp='"{{"{inside}|"${"[^{}&lt;\n]*"}"'/></format-rule>
    <format-rule type="object">
      <begin regexp='"&lt;![CDATA["'/>
      <end regexp='"]]>"'/>
    </format-rule>
    <format-rule type="comment"><tag regexp='"&lt;"[!?][a-z\[][^&lt;>]*">"|"&lt;!--"-?">"'/></format-rule>
    <format-rule type="empty"><tag regexp='"&lt;"{name}{attributes}?"/>"'/></format-rule>
    <!-- These hold no tags, whatever their content looks like. -->
    <format-rule type="script">
      <begin regexp='"&lt;script"{rest}'/>
      <end regexp='"&lt;/script"{end}'/>
    </format-rule>
    <format-rule type="object">
      <begin regexp='"&lt;style"{rest}'/>
      <end regexp='"&lt;/style"{end}'/>
    </format-rule>
    <format-rule type="raw">
      <begin regexp='"&lt;textarea"{rest}'/>
      <end regexp='"&lt;/textarea"{end}'/>
    </format-rule>
    <format-rule type="open"><tag regexp='"&lt;"{name}{rest}'/></format-rule>
    <format-rule type="open"><tag regexp='"&lt;"{name}{templated}">"'/></format-rule>
    <format-rule type="close"><tag regexp='"&lt;/"{name}{end}'/></format-rule>
    <format-rule type="reference"><tag regexp='"&amp;"([a-z][a-z0-9]*|#[0-9]+|#x[[:xdigit:]]+);?'/></format-rule>
  </rules>
  <markup syntax="html">
    <elements role="block" names="html head title base link meta body address article aside
      blockquote br caption center col colgroup dd details dialog dir div dl dt fieldset figcaption
      figure footer form frame frameset h1 h2 h3 h4 h5 h6 header hgroup hr iframe legend li main
      menu nav noframes noscript ol optgroup option p pre section select datalist summary table
      tbody td template tfoot th thead tr ul audio video canvas object map xmp listing button
      input noembed plaintext search"/>
    <elements role="span" names="abbr acronym b bdi bdo big cite code data del dfn em font i ins
      kbd mark nobr q s samp small span strike strong time tt u var"/>
    <elements role="link" names="a label"/>
    <elements role="apart" names="sub sup output picture"/>
    <elements role="mark" names="wbr"/>
    <elements end-tag="none" names="area base br col embed frame hr img input link meta param
      source track wbr"/>
    <elements end-tag="optional" names="body caption colgroup dd dt head li optgroup option p tbody
      td tfoot th thead tr"/>
    <elements translate="no" names="code pre kbd samp tt var xmp listing math svg ruby plaintext
      apertium-notrans"/>
    <elements role="object" names="svg"/>
    <!-- An icon font draws a picture for such a word as "search". -->
    <elements role="object" translate="no" attribute="class" value="material-icons* material-symbols* mat-icon"/>
    <elements role="object" translate="no" names="mat-icon md-icon"/>
    <elements names="*" language-attribute="lang xml:lang" translate-attribute="title aria-label
      aria-description aria-placeholder aria-roledescription aria-valuetext"/>
    <elements translate-attribute="alt" names="img area input"/>
    <elements translate-attribute="placeholder" names="input textarea"/>
    <elements translate-attribute="label" names="option optgroup track"/>
    <elements translate-attribute="abbr summary" names="th table"/>
    <!-- Here the title names a set of style sheets. -->
    <elements translate-attribute="" names="link" attribute="rel" value="stylesheet"/>
    <!-- A form submits the value of a button that has a name. -->
    <elements translate-attribute="value" names="input" attribute="type" value="button reset"/>
    <elements translate-attribute="value" names="input" attribute="type" value="submit" without="name"/>
    <elements translate-attribute="content" names="meta" attribute="name"
      value="description keywords twitter:title twitter:description"/>
    <elements translate-attribute="content" names="meta" attribute="property"
      value="og:title og:description og:image:alt"/>
    <elements language-attribute="content" names="meta" attribute="http-equiv" value="content-language"/>
    <elements translate="no" attribute="translate" value="no"/>
    <elements translate="no" attribute="class" value="notranslate"/>
    <elements translate="yes" attribute="translate" value="yes"/>
  </markup>
</format>
