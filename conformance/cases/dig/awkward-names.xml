<!-- A name or an id is any string, and comes back unchanged. -->
<case>
  <tells>
    <impliesc><catom name="a&amp;b &lt;c&gt;"/><catom name="say &quot;no&quot;"/></impliesc>
    <impliesc><catom name="say &quot;no&quot;"/><catom name="猫🐈"/></impliesc>
    <impliesc><catom name="猫🐈"/><catom name="top"/></impliesc>
    <impliesr><ratom name="skolem(owns,0)"/><ratom name="*Inverse_of_http://x#y"/></impliesr>
    <instanceof><individual name="line&#10;break&#13;&#9;"/><catom name="a&amp;b &lt;c&gt;"/></instanceof>
    <instanceof><individual name="O'Neil; 100%"/><catom name="top"/></instanceof>
    <instanceof><individual name="_:blank"/><catom name="top"/></instanceof>
    <instanceof><individual name=" x"/><catom name="top"/></instanceof>
    <instanceof><individual name="X"/><catom name="Top"/></instanceof>
    <related>
      <individual name="x"/><ratom name="skolem(owns,0)"/><individual name="anon:-2a24:1a29:-7ff7"/>
    </related>
  </tells>
  <asks>
    <allConceptNames expect="concepts ⊤ | top | Top | 猫🐈 | 'say &quot;no&quot;' | 'a&amp;b &lt;c&gt;' | ⊥"/>
    <allRoleNames id="http://example.org/é#1" expect="roles skolem(owns,0) | *Inverse_of_http://x#y"/>
    <instances id="&quot;&amp;&lt;&#10;" expect="individuals 'line&#10;break&#13;&#9;'">
      <catom name="猫🐈"/>
    </instances>
    <instances expect="individuals 'line&#10;break&#13;&#9;' &quot;O'Neil; 100%&quot; _:blank ' x'">
      <catom name="top"/>
    </instances>
    <relatedIndividuals expect="pairs x anon:-2a24:1a29:-7ff7">
      <ratom name="*Inverse_of_http://x#y"/>
    </relatedIndividuals>
    <instance id="twice" expect="false"><individual name="X"/><catom name="top"/></instance>
    <instance id="twice" expect="true"><individual name="X"/><catom name="Top"/></instance>
  </asks>
</case>
