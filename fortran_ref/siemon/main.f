      PROGRAM SIEMON
C     Siemon's centroid depths. It reads tasks until task 0.
C     Task 1, MT: the number of periods; each with rho_a and phase.
C     Task 2, coil response: the numbers of layers and of data, the
C       resistivities and thicknesses; each frequency, height, spacing.
C     Task 3, half-spaces: the number of data; each frequency, height,
C       spacing, in-phase and quadrature part (ppm).
      IMPLICIT NONE
      INTEGER TASK
      EXTERNAL DIPOLE, GETINT, MT
   10 CALL GETINT('THE TASK', 0, 3, TASK)
      IF (TASK .EQ. 1) CALL MT
      IF (TASK .GT. 1) CALL DIPOLE(TASK)
      IF (TASK .NE. 0) GO TO 10
      END

      SUBROUTINE MT
      IMPLICIT NONE
      INTEGER K, N
      REAL OUT(7), T(1000)
      COMPLEX Y(1000)
      EXTERNAL CENTR, GETINT, GETY, PUT1
      CALL GETINT('THE NUMBER OF PERIODS', 2, 1000, N)
      DO 10 K = 1, N
        CALL GETY(T(K), Y(K))
   10 CONTINUE
      DO 20 K = 1, N
        CALL CENTR(N, T, Y, K, OUT)
        CALL PUT1('RHO', OUT(1))
        CALL PUT1('ZS', OUT(2))
        CALL PUT1('ZA', OUT(3))
        CALL PUT1('ZC', OUT(4))
        CALL PUT1('ZV', OUT(5))
        CALL PUT1('NP', OUT(6))
        CALL PUT1('NS', OUT(7))
   20 CONTINUE
      END

      SUBROUTINE DIPOLE(TASK)
      IMPLICIT NONE
      INTEGER TASK, INFO, K, L, N
      REAL B(43), GEOM(3), H(50), OUT(3), PPM(2), RHO(50), W(43)
      EXTERNAL COILS, FILTER, GET, GETINT, HALFSP, PUT1, PUTINT
      CALL FILTER(B, W)
      L = 0
      IF (TASK .EQ. 2) CALL GETINT('THE NUMBER OF LAYERS', 1, 50, L)
      CALL GETINT('THE NUMBER OF DATA', 1, 9999999, N)
      CALL GET(L, RHO)
      CALL GET(L - 1, H)
      DO 10 K = 1, N
        CALL GET(3, GEOM)
        IF (TASK .EQ. 2) THEN
          CALL COILS(L, RHO, H, GEOM, B, W, PPM)
          CALL PUT1('IP', PPM(1))
          CALL PUT1('QUAD', PPM(2))
        ELSE
          CALL GET(2, PPM)
          CALL HALFSP(GEOM, PPM, B, W, OUT, INFO)
          CALL PUTINT('INFO', INFO)
          CALL PUT1('RHO', OUT(1))
          CALL PUT1('TOP', OUT(2))
          CALL PUT1('ZP', OUT(3))
        END IF
   10 CONTINUE
      END
