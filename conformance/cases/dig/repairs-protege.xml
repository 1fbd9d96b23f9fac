<!-- Protégé joins domains, writes an empty `and`, and mislabels its charset. -->
<case>
  <tells>
    <domain><ratom name="owns"/><catom name="Person"/><ratom name="owns"/><catom name="Adult"/></domain>
    <equalc><catom name="Anything"/><and/></equalc>
    <related><individual name="ann"/><ratom name="owns"/><individual name="tom"/></related>
  </tells>
  <raw encoding="windows-1252"><![CDATA[<?xml version="1.0" encoding="UTF-8"?>
    <tells xmlns="http://dl.kr.org/dig/2003/02/lang" uri="urn:conformance:kb">
      <instanceof><individual name="ann"/><catom name="Café€"/></instanceof>
    </tells>]]></raw>
  <asks>
    <types expect="concepts Person | Adult | Café€ | Anything ⊤"><individual name="ann"/></types>
  </asks>
</case>
