<Construction>
  <Title>A midline is parallel to the base</Title>
  <parameters>u1, u2, u3</parameters>
  <Points>
    <Point id="$A">Point[0, 0]</Point>
    <Point id="$B">Point[u1, 0]</Point>
    <Point id="$C">Point[u2, u3]</Point>
  </Points>
  <Conclusions>
    <prop>is_parallel[pp_line[midpoint[$A, $C], midpoint[$B, $C]], pp_line[$A, $B]]</prop>
  </Conclusions>
</Construction>
