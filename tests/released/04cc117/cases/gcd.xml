<OMOBJ xmlns="http://www.openmath.org/OpenMath">
  <OMA><OMS cd="arith1" name="gcd"/><OMI>12</OMI><OMI>18</OMI></OMA>
</OMOBJ>
