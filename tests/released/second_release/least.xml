<instance format="XCSP3" type="COP">
  <variables><array id="x" size="[2]"> 1..3 </array></variables>
  <constraints><intension> lt(x[0],x[1]) </intension></constraints>
  <objectives><minimize> x[1] </minimize></objectives>
</instance>
