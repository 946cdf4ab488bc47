C     One point of a model's curve: its response, turned into a
C     resistivity and its depths.

      SUBROUTINE MTPT(CURVE, L, RHO, H, FREQ,
     &                APPAR, ZSTAR, ZA, ZC, ZV, INFO)
C     For MT.
C     CURVE  in   1 for rho_a, 2 for rho*
C     L      in   number of layers; >= 1
C     RHO    in   L resistivities from the top down, ohm m; > 0
C     H      in   L-1 thicknesses, m; >= 0
C     FREQ   in   frequency, Hz; > 0
C     APPAR  out  that resistivity, ohm m
C     ZSTAR, ZA, ZC, ZV  out  the depths of DEPTHS, m
C     INFO   out  0 done; else as in RESP, and nothing is set
      IMPLICIT NONE
      INTEGER CURVE, L, INFO
      REAL RHO(*), H(*), FREQ, APPAR, ZSTAR, ZA, ZC, ZV
      INTEGER PLAIN
      PARAMETER (PLAIN = 1)
      REAL PHASE, RHOA
      COMPLEX Y
      EXTERNAL DEPTHS, RESP
      CALL RESP(L, RHO, H, FREQ, Y, INFO)
      IF (INFO .NE. 0) RETURN
      CALL DEPTHS(1.0/FREQ, Y, RHOA, PHASE, APPAR, ZSTAR, ZA, ZC, ZV)
      IF (CURVE .EQ. PLAIN) APPAR = RHOA
      END

      SUBROUTINE COILPT(L, RHO, H, PLACE, FREQ, APPAR, TOP, ZP, INFO)
C     For coils.
C     L      in   number of layers; >= 1
C     RHO    in   L resistivities from the top down, ohm m; > 0
C     H      in   L-1 thicknesses, m; >= 0
C     PLACE  in   the coils' height and spacing, m; > 0
C     FREQ   in   frequency, Hz; > 0
C     APPAR  out  the half-space's resistivity, ohm m
C     TOP    out  depth of its top, m
C     ZP     out  the centroid depth z_p*, m
C     INFO   out  as in HALFSP
      IMPLICIT NONE
      INTEGER L, INFO
      REAL RHO(*), H(*), PLACE(2), FREQ, APPAR, TOP, ZP
C     The length of FILTER.
      INTEGER NFILT
      PARAMETER (NFILT = 43)
      REAL INPHAS, NODE(NFILT), QUAD, WEIGHT(NFILT)
      EXTERNAL COILS, FILTER, HALFSP
      CALL FILTER(NODE, WEIGHT)
      CALL COILS(L, RHO, H, FREQ, PLACE(1), PLACE(2),
     &           NFILT, NODE, WEIGHT, INPHAS, QUAD)
      CALL HALFSP(FREQ, PLACE(1), PLACE(2), INPHAS, QUAD,
     &            NFILT, NODE, WEIGHT, APPAR, TOP, ZP, INFO)
      END
