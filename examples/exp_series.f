      PROGRAM EXPSER
C     EXP(-X) by its Taylor series, whose terms cancel, and as the
C     reciprocal of the series for EXP(X), whose terms do not.
      X = 12.0
      WRITE (6, 10) X
      WRITE (6, 20) SERIES(-X), 1.0/SERIES(X)
   10 FORMAT (' EXP(-X) FOR X =', F5.1)
   20 FORMAT (' DIRECTLY  ', 1PE16.9/' RECIPROCAL', E16.9)
      END

      FUNCTION SERIES(X)
      SERIES = 1.0
      TERM = 1.0
      DO 10 K = 1, 80
        TERM = TERM*X/K
        SERIES = SERIES + TERM
   10 CONTINUE
      END
