      SUBROUTINE SENGP(HEIGHT, TOP, ZP, ZSTAR)
C     Sengpiel's z* (eq. 4). The paper does not define C_HEM: here it is
C     the complex depth of the perfect conductor with the same response.
C     HEIGHT  in   of the coils above the ground, m; > 0
C     TOP     in   depth of the half-space's top, m; >= -HEIGHT
C     ZP      in   its centroid depth z_p*, m; > TOP
C     ZSTAR   out  m
      IMPLICIT NONE
      REAL HEIGHT, TOP, ZP, ZSTAR
C     The nodes, wavenumber times distance, fall from FIRST in steps of
C     APART in their logarithm.
      INTEGER NODES
      REAL APART, FIRST
      PARAMETER (NODES = 60, FIRST = 12.0, APART = 0.25)
C     The least induction, so that the mean has a logarithm.
      REAL LEAST
      PARAMETER (LEAST = 1.0E-20)
      INTEGER J
      REAL DIST, NODE, SKIN, TOTAL, WEIGHT
      COMPLEX INDUCT, MEAN
      DIST = TOP + HEIGHT
      SKIN = 2.0*(ZP - TOP)
      INDUCT = CMPLX(0.0, MAX(2.0*(DIST/SKIN)**2, LEAST))
      MEAN = (0.0, 0.0)
      TOTAL = 0.0
      DO 10 J = 0, NODES - 1
        NODE = FIRST*EXP(-APART*REAL(J))
        WEIGHT = NODE*NODE**2*EXP(-2.0*NODE)
        MEAN = MEAN + WEIGHT*INDUCT/(SQRT(NODE**2 + INDUCT) + NODE)**2
        TOTAL = TOTAL + WEIGHT
   10 CONTINUE
      ZSTAR = TOP + DIST*(REAL(EXP(-LOG(MEAN/TOTAL)/3.0)) - 1.0)
      END
