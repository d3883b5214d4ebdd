<?xml version="1.0" encoding="UTF-8"?>
<ids:ids xmlns:ids="http://standards.buildingsmart.org/IDS"><ids:info>
        <ids:title>  Untidy  </ids:title></ids:info>


<!-- A comment stays where it is. -->
<ids:specifications><ids:specification   name='Doors'
 ifcVersion="IFC4" ><ids:applicability><ids:entity><ids:name>
<ids:simpleValue>IFCDOOR</ids:simpleValue></ids:name></ids:entity></ids:applicability>
<ids:requirements><ids:material   /></ids:requirements></ids:specification></ids:specifications></ids:ids>
