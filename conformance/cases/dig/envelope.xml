<!-- Only local names count, and the content type does not. -->
<case>
  <raw content-type="application/x-www-form-urlencoded"><![CDATA[
    <tells xmlns="http://dl.kr.org/dig/lang" uri="urn:conformance:kb">
      <defconcept name="a+b%20=c"/>
    </tells>]]></raw>
  <raw><![CDATA[
    <d:tells xmlns:d="http://dl.kr.org/dig/2003/02/lang" uri="urn:conformance:kb">
      <d:defconcept name="Prefixed"/>
    </d:tells>]]></raw>
  <raw encoding="utf-16" expect="error 203"><![CDATA[<tells uri="urn:conformance:unknown"/>]]></raw>
  <raw id="q" expect="concepts a+b%20=c | Prefixed | ⊤ | ⊥"><![CDATA[
    <asks uri="urn:conformance:kb"><allConceptNames id="q"/></asks>]]></raw>
</case>
