<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0">
  <OMA><OMS cd="polygb2" name="extended_in"/>
    <OMA><OMS cd="list1" name="list"/><OMV name="u"/><OMV name="v"/></OMA>
    <OMA><OMS cd="list1" name="list"/>
      <OMA><OMS cd="arith1" name="minus"/><OMV name="u"/><OMI>3</OMI></OMA>
      <OMA><OMS cd="arith1" name="times"/><OMV name="u"/><OMV name="v"/></OMA>
    </OMA>
    <OMA><OMS cd="list1" name="list"/><OMV name="v"/></OMA>
    <OMI>1</OMI>
  </OMA>
</OMOBJ>
