      PROGRAM MAIN
      IMPLICIT NONE
      REAL X
      EXTERNAL PROBE
      X = 2.0**(-60)
      CALL PROBE(X)
      WRITE (*, '(I2)') NINT(X)
      END
