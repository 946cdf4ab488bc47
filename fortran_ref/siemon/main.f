      PROGRAM SIEMON
C     Siemon's centroid depths. docs/ports.md lists what each task reads
C     and prints.
      IMPLICIT NONE
C     The tasks.
      INTEGER QUIT, TMT, TMODEL, TINVER, TSENGP, TTURNS
      PARAMETER (QUIT = 0, TMT = 1, TMODEL = 2, TINVER = 3)
      PARAMETER (TSENGP = 4, TTURNS = 5)
      INTEGER TASK
      EXTERNAL GETINT, INVERT, MINIMA, MODEL, MT
   10 CALL GETINT('THE TASK', QUIT, TTURNS, TASK)
      IF (TASK .EQ. TMT) THEN
        CALL MT
      ELSE IF (TASK .EQ. TMODEL) THEN
        CALL MODEL
      ELSE IF (TASK .EQ. TINVER .OR. TASK .EQ. TSENGP) THEN
        CALL INVERT(TASK .EQ. TSENGP)
      ELSE IF (TASK .EQ. TTURNS) THEN
        CALL MINIMA
      END IF
      IF (TASK .NE. QUIT) GO TO 10
      END

      SUBROUTINE MT
C     The resistivities and depths of each datum of an MT curve.
      IMPLICIT NONE
C     The most periods.
      INTEGER MAXPER
      PARAMETER (MAXPER = 1000)
      INTEGER K, N
      REAL BYPHI, BYSLOP, RHOSTR, T(MAXPER), ZA, ZC, ZSTAR, ZV
      COMPLEX Y(MAXPER)
      EXTERNAL CENTR, GETCRV, GETINT, PUT1
      CALL GETINT('THE NUMBER OF PERIODS', 2, MAXPER, N)
      CALL GETCRV(N, T, Y)
      DO 10 K = 1, N
        CALL CENTR(N, T, Y, K, RHOSTR, ZSTAR, ZA, ZC, ZV, BYPHI, BYSLOP)
        CALL PUT1('RHO', RHOSTR)
        CALL PUT1('ZS', ZSTAR)
        CALL PUT1('ZA', ZA)
        CALL PUT1('ZC', ZC)
        CALL PUT1('ZV', ZV)
        CALL PUT1('NP', BYPHI)
        CALL PUT1('NS', BYSLOP)
   10 CONTINUE
      END

      SUBROUTINE MODEL
C     The response of coils over a layered earth.
      IMPLICIT NONE
C     The length of FILTER, and the most layers. Data are not stored:
C     MAXDAT is the most that a message can print.
      INTEGER NFILT, MAXLAY, MAXDAT
      PARAMETER (NFILT = 43, MAXLAY = 50, MAXDAT = 9999999)
      INTEGER K, L, N
      REAL FREQ, H(MAXLAY), HEIGHT, INPHAS, NODE(NFILT), QUAD
      REAL RHO(MAXLAY), SPACE, WEIGHT(NFILT)
      EXTERNAL COILS, FILTER, GET, GET1, GETINT, PUT1
      CALL FILTER(NODE, WEIGHT)
      CALL GETINT('THE NUMBER OF LAYERS', 1, MAXLAY, L)
      CALL GETINT('THE NUMBER OF DATA', 1, MAXDAT, N)
      CALL GET(L, RHO)
      CALL GET(L - 1, H)
      DO 10 K = 1, N
        CALL GET1(FREQ)
        CALL GET1(HEIGHT)
        CALL GET1(SPACE)
        CALL COILS(L, RHO, H, FREQ, HEIGHT, SPACE, NFILT, NODE, WEIGHT,
     &             INPHAS, QUAD)
        CALL PUT1('IP', INPHAS)
        CALL PUT1('QUAD', QUAD)
   10 CONTINUE
      END

      SUBROUTINE INVERT(BOTH)
C     The half-space and the centroid depth of each coil datum.
C     BOTH  in  whether to print Sengpiel's depth too
      IMPLICIT NONE
      LOGICAL BOTH
C     The length of FILTER. Data are not stored: MAXDAT is the most that
C     a message can print.
      INTEGER NFILT, MAXDAT
      PARAMETER (NFILT = 43, MAXDAT = 9999999)
      INTEGER INFO, K, N
      REAL FREQ, HEIGHT, INPHAS, NODE(NFILT), QUAD, RHO, SPACE, TOP
      REAL WEIGHT(NFILT), ZP, ZSTAR
      EXTERNAL FILTER, GET1, GETINT, HALFSP, PUT1, PUTINT, SENGP
      CALL FILTER(NODE, WEIGHT)
      CALL GETINT('THE NUMBER OF DATA', 1, MAXDAT, N)
      DO 10 K = 1, N
        CALL GET1(FREQ)
        CALL GET1(HEIGHT)
        CALL GET1(SPACE)
        CALL GET1(INPHAS)
        CALL GET1(QUAD)
        CALL HALFSP(FREQ, HEIGHT, SPACE, INPHAS, QUAD,
     &              NFILT, NODE, WEIGHT, RHO, TOP, ZP, INFO)
        CALL PUTINT('INFO', INFO)
        CALL PUT1('RHO', RHO)
        CALL PUT1('TOP', TOP)
        CALL PUT1('ZP', ZP)
        IF (BOTH .AND. INFO .EQ. 0) THEN
          CALL SENGP(HEIGHT, TOP, ZP, ZSTAR)
          CALL PUT1('ZS', ZSTAR)
        END IF
   10 CONTINUE
      END

      SUBROUTINE MINIMA
C     The turns of a model's curve, each with its depths.
      IMPLICIT NONE
C     The curve of coils; the most layers, and samples (as in TURNS).
      INTEGER COIL, MAXLAY, MAXSAM
      PARAMETER (COIL = 3, MAXLAY = 50, MAXSAM = 1000)
      INTEGER COUNT, CURVE, INFO, K, L, N, SENSE(MAXSAM)
      REAL APPAR, FHIGH, FLOW, FREQ(MAXSAM), H(MAXLAY), PLACE(2)
      REAL RHO(MAXLAY), TOP, WAVE, ZA, ZC, ZP, ZSTAR, ZV
      EXTERNAL CHECK, COILPT, GET, GET1, GETINT, LAYERS, MTPT, PUT1
      EXTERNAL PUTINT, SENGP, TURNS
      CALL GETINT('THE CURVE', 1, COIL, CURVE)
      CALL GETINT('THE NUMBER OF LAYERS', 2, MAXLAY, L)
      CALL GETINT('THE NUMBER OF SAMPLES', 3, MAXSAM, N)
      CALL GET(L, RHO)
      CALL GET(L - 1, H)
      CALL GET1(FLOW)
      CALL GET1(FHIGH)
      IF (CURVE .EQ. COIL) CALL GET(2, PLACE)
      CALL LAYERS(L, RHO, H, MIN(FLOW, FHIGH - FLOW), WAVE, INFO)
      CALL CHECK('THE MODEL OR THE BAND', INFO)
      CALL TURNS(CURVE, L, RHO, H, PLACE, N, FLOW, FHIGH,
     &           COUNT, FREQ, SENSE)
      DO 10 K = 1, COUNT
        IF (CURVE .EQ. COIL) THEN
          CALL COILPT(L, RHO, H, PLACE, FREQ(K), APPAR, TOP, ZP, INFO)
          CALL SENGP(PLACE(1), TOP, ZP, ZSTAR)
          CALL PUT1('ZP', ZP)
        ELSE
          CALL MTPT(CURVE, L, RHO, H, FREQ(K),
     &              APPAR, ZSTAR, ZA, ZC, ZV, INFO)
          CALL PUT1('ZA', ZA)
          CALL PUT1('ZC', ZC)
          CALL PUT1('ZV', ZV)
        END IF
        CALL PUT1('F', FREQ(K))
        CALL PUTINT('TURN', SENSE(K))
        CALL PUT1('RHO', APPAR)
        CALL PUT1('ZS', ZSTAR)
   10 CONTINUE
      CALL PUTINT('TURNS', COUNT)
      END
