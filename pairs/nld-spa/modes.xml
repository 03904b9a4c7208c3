<?xml version="1.0" encoding="UTF-8"?>
<modes>
  <mode name="nld-spa" install="yes">
    <pipeline>
      <program name="lt-proc -w">
        <file name="nld-spa.automorf.bin"/>
      </program>
      <program name="cg-proc -w -1 -n">
        <file name="nld-spa.rlx.bin"/>
      </program>
      <program name="lt-proc -b">
        <file name="nld-spa.autobil.bin"/>
      </program>
      <program name="rtx-proc">
        <file name="nld-spa.rtx.bin"/>
      </program>
      <program name="lt-proc $1">
        <file name="nld-spa.autogen.bin"/>
      </program>
      <program name="lt-proc -p">
        <file name="nld-spa.autopgen.bin"/>
      </program>
    </pipeline>
  </mode>
</modes>
