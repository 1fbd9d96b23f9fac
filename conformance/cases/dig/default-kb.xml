<!-- Without a `uri`, or with an empty one, a request goes to the default KB. -->
<case>
  <raw><![CDATA[
    <tells xmlns="http://dl.kr.org/dig/lang">
      <impliesc><catom name="ConformanceSub"/><catom name="ConformanceSuper"/></impliesc>
    </tells>]]></raw>
  <asks uri="">
    <subsumes expect="true"><catom name="ConformanceSuper"/><catom name="ConformanceSub"/></subsumes>
  </asks>
  <asks>
    <subsumes expect="false"><catom name="ConformanceSuper"/><catom name="ConformanceSub"/></subsumes>
  </asks>
</case>
