<?xml version="1.0" encoding="UTF-8"?>
<!-- The labels of the Spanish tagger. Model-written. Punctuation has built-in labels. -->
<tagger name="spanish">
  <tagset>
    <def-label name="NOUN"><tags-item tags="n.*"/></def-label>
    <def-label name="NAME"><tags-item tags="np.*"/></def-label>
    <def-label name="ADJECTIVE"><tags-item tags="adj.*"/></def-label>
    <def-label name="ADVERB">
      <tags-item tags="adv"/>
      <tags-item tags="adv.*"/>
    </def-label>
    <def-label name="DEGREE" closed="true"><tags-item tags="preadv"/></def-label>
    <def-label name="PREPOSITION" closed="true"><tags-item tags="pr"/></def-label>
    <def-label name="ARTICLE" closed="true"><tags-item tags="det.def.*"/></def-label>
    <def-label name="DETERMINER" closed="true">
      <tags-item tags="det.ind.*"/>
      <tags-item tags="det.dem.*"/>
      <tags-item tags="det.pos.*"/>
      <tags-item tags="det.itg.*"/>
    </def-label>
    <def-label name="PREDETERMINER" closed="true"><tags-item tags="predet.*"/></def-label>
    <def-label name="NUMBER" closed="true">
      <tags-item tags="num"/>
      <tags-item tags="num.*"/>
    </def-label>
    <def-label name="PRONOUN" closed="true">
      <tags-item tags="prn.tn.*"/>
      <tags-item tags="prn.itg.*"/>
    </def-label>
    <def-label name="PROCLITIC" closed="true"><tags-item tags="prn.pro.*"/></def-label>
    <def-label name="ENCLITIC" closed="true"><tags-item tags="prn.enc.*"/></def-label>
    <def-label name="RELATIVE" closed="true"><tags-item tags="rel.*"/></def-label>
    <def-label name="COORDINATOR" closed="true"><tags-item tags="cnjcoo"/></def-label>
    <def-label name="SUBORDINATOR" closed="true">
      <tags-item tags="cnjsub"/>
      <tags-item tags="cnjadv"/>
    </def-label>
    <def-label name="INTERJECTION" closed="true"><tags-item tags="ij"/></def-label>
    <def-label name="INDICATIVE">
      <tags-item tags="vblex.pri.*"/>
      <tags-item tags="vblex.pii.*"/>
      <tags-item tags="vblex.ifi.*"/>
      <tags-item tags="vblex.fti.*"/>
      <tags-item tags="vblex.cni.*"/>
    </def-label>
    <def-label name="SUBJUNCTIVE">
      <tags-item tags="vblex.prs.*"/>
      <tags-item tags="vblex.pis.*"/>
    </def-label>
    <def-label name="IMPERATIVE"><tags-item tags="vblex.imp.*"/></def-label>
    <def-label name="INFINITIVE">
      <tags-item tags="vblex.inf"/>
      <tags-item tags="vbser.inf"/>
      <tags-item tags="vbhaver.inf"/>
    </def-label>
    <def-label name="GERUND">
      <tags-item tags="vblex.ger"/>
      <tags-item tags="vbser.ger"/>
      <tags-item tags="vbhaver.ger"/>
    </def-label>
    <def-label name="PARTICIPLE">
      <tags-item tags="vblex.pp.*"/>
      <tags-item tags="vbser.pp.*"/>
      <tags-item tags="vbhaver.pp.*"/>
    </def-label>
    <def-label name="SER" closed="true">
      <tags-item tags="vbser.pri.*"/>
      <tags-item tags="vbser.pii.*"/>
      <tags-item tags="vbser.ifi.*"/>
      <tags-item tags="vbser.fti.*"/>
      <tags-item tags="vbser.cni.*"/>
      <tags-item tags="vbser.prs.*"/>
      <tags-item tags="vbser.pis.*"/>
      <tags-item tags="vbser.imp.*"/>
    </def-label>
    <def-label name="HABER" closed="true">
      <tags-item tags="vbhaver.pri.*"/>
      <tags-item tags="vbhaver.pii.*"/>
      <tags-item tags="vbhaver.ifi.*"/>
      <tags-item tags="vbhaver.fti.*"/>
      <tags-item tags="vbhaver.cni.*"/>
      <tags-item tags="vbhaver.prs.*"/>
      <tags-item tags="vbhaver.pis.*"/>
    </def-label>

    <def-mult name="CONTRACTION" closed="true">
      <sequence><label-item label="PREPOSITION"/><label-item label="ARTICLE"/></sequence>
    </def-mult>
    <def-mult name="VERB_WITH_ENCLITICS" closed="true">
      <sequence><label-item label="INFINITIVE"/><label-item label="ENCLITIC"/></sequence>
      <sequence><label-item label="INFINITIVE"/><label-item label="ENCLITIC"/><label-item label="ENCLITIC"/></sequence>
      <sequence><label-item label="GERUND"/><label-item label="ENCLITIC"/></sequence>
      <sequence><label-item label="GERUND"/><label-item label="ENCLITIC"/><label-item label="ENCLITIC"/></sequence>
      <sequence><label-item label="IMPERATIVE"/><label-item label="ENCLITIC"/></sequence>
      <sequence><label-item label="IMPERATIVE"/><label-item label="ENCLITIC"/><label-item label="ENCLITIC"/></sequence>
    </def-mult>
  </tagset>

  <forbid>
    <label-sequence><label-item label="ARTICLE"/><label-item label="INDICATIVE"/></label-sequence>
    <label-sequence><label-item label="ARTICLE"/><label-item label="SUBJUNCTIVE"/></label-sequence>
    <label-sequence><label-item label="ARTICLE"/><label-item label="IMPERATIVE"/></label-sequence>
    <label-sequence><label-item label="CONTRACTION"/><label-item label="INDICATIVE"/></label-sequence>
    <label-sequence><label-item label="CONTRACTION"/><label-item label="SUBJUNCTIVE"/></label-sequence>
    <label-sequence><label-item label="CONTRACTION"/><label-item label="IMPERATIVE"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="INDICATIVE"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="SUBJUNCTIVE"/></label-sequence>
    <label-sequence><label-item label="PREPOSITION"/><label-item label="IMPERATIVE"/></label-sequence>
    <label-sequence><label-item label="PROCLITIC"/><label-item label="NOUN"/></label-sequence>
    <label-sequence><label-item label="PROCLITIC"/><label-item label="ADJECTIVE"/></label-sequence>
    <label-sequence><label-item label="PROCLITIC"/><label-item label="IMPERATIVE"/></label-sequence>
  </forbid>

  <preferences>
    <prefer tags="vblex.pii.p3.sg"/>
    <prefer tags="vblex.pri.p1.pl"/>
  </preferences>
</tagger>
