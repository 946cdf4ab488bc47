      SUBROUTINE JOIN(L, RHO, H)
C     Merge neighbours of like resistivity, keeping conductance. The
C     half-space keeps its own value.
C     L    in/out  number of layers; >= 1
C     RHO  in/out  L resistivities from the top down, ohm m; > 0
C     H    in/out  L-1 thicknesses, m; > 0
      IMPLICIT NONE
      INTEGER L
      REAL RHO(*), H(*)
C     Neighbours within this factor are merged.
      REAL ALIKE
      PARAMETER (ALIKE = 1.1)
      INTEGER J, MERGED
      REAL CONDUC, JUMP, THICK
      MERGED = 1
      THICK = 0.0
      CONDUC = 0.0
      DO 10 J = 1, L - 1
        THICK = THICK + H(J)
        CONDUC = CONDUC + H(J)/RHO(J)
        JUMP = MAX(RHO(J)/RHO(J + 1), RHO(J + 1)/RHO(J))
        IF (JUMP .GE. ALIKE) THEN
          RHO(MERGED) = THICK/CONDUC
          H(MERGED) = THICK
          MERGED = MERGED + 1
          THICK = 0.0
          CONDUC = 0.0
        END IF
   10 CONTINUE
      RHO(MERGED) = RHO(L)
      L = MERGED
      END
