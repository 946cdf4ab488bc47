      PROGRAM PRACSE
C     Pracser's profile inversion. It reads tasks until task 0.
C     Task 1: the numbers of layers, nodes and sites; each site's
C       number of periods; for each parameter 1 to fix it or 0; the
C       nodes (m); the starting resistivities and thicknesses; the two
C       limits of thickness; the position for the correlations; and
C       each site's position with its periods, rho_a and phases.
      IMPLICIT NONE
      INTEGER COUNT(4000), FIXED(100), J, K, L, M, N, NP, SITES, TASK
      REAL A(808000), AT(4000), C(171), HERE(1), LIMIT(2), NODE(30)
      REAL T(4000), VALUE(100), WHERE(1)
      COMPLEX Y(4000)
      EXTERNAL CORREL, GET, GETINT, GETY, JOINT, PUT
   10 CALL GETINT('THE TASK', 0, 1, TASK)
      IF (TASK .EQ. 0) STOP
      CALL GETINT('THE NUMBER OF LAYERS', 2, 10, L)
      CALL GETINT('THE NUMBER OF NODES', 1, MIN(30, (100-L)/(L-1)), N)
      CALL GETINT('THE NUMBER OF SITES', 1, 4000, SITES)
      NP = L + (L - 1)*N
      M = 0
      DO 20 K = 1, SITES
        CALL GETINT('A NUMBER OF PERIODS', 1, 4000 - M, COUNT(K))
        M = M + COUNT(K)
   20 CONTINUE
      DO 30 K = 1, NP
        CALL GETINT('FIXED', 0, 1, FIXED(K))
   30 CONTINUE
      CALL GET(N, NODE)
      CALL GET(NP, VALUE)
      CALL GET(2, LIMIT)
      CALL GET(1, WHERE)
      M = 0
      DO 50 K = 1, SITES
        CALL GET(1, HERE)
        DO 40 J = 1, COUNT(K)
          M = M + 1
          AT(M) = HERE(1)
          CALL GETY(T(M), Y(M))
   40   CONTINUE
   50 CONTINUE
      CALL JOINT(L, N, NODE, M, AT, T, Y, FIXED, LIMIT, VALUE, A)
      CALL CORREL(L, N, NODE, M, FIXED, WHERE(1), A, C)
      CALL PUT('RHO', L, VALUE)
      CALL PUT('H', NP - L, VALUE(L + 1))
      CALL PUT('CORR', (2*L - 1)*(L - 1), C)
      GO TO 10
      END
