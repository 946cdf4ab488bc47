! runtime.c as a translated program sees it. The compiler holds every call to these types.
! Abstract interfaces would be shorter, but gfortran 12 forgets their VALUE after the first call.

#define REAL real(16)
#define PAIR complex(16)
#define WHOLE integer
#define SITE integer, value :: site; end function
#define OF_1(gives, name, first) gives function name(a, site) bind(c); first, value :: a; SITE
#define OF_2(gives, name, first, second) \
  gives function name(a, b, site) bind(c); first, value :: a; second, value :: b; SITE

module rt__interface
  implicit none

  real(16), bind(c) :: rt__real_read(1)
  complex(16), bind(c) :: rt__pair_read(1)
  integer :: rt__index, rt__never  ! for the implied DOs that the translation adds

  interface
    ! real.h
    OF_2(REAL, rt__add, REAL, REAL)
    OF_2(REAL, rt__subtract, REAL, REAL)
    OF_2(REAL, rt__multiply, REAL, REAL)
    OF_2(REAL, rt__divide, REAL, REAL)
    OF_2(REAL, rt__sign, REAL, REAL)
    OF_2(REAL, rt__max, REAL, REAL)
    OF_2(REAL, rt__min, REAL, REAL)
    OF_2(REAL, rt__dim, REAL, REAL)
    OF_2(REAL, rt__atan2, REAL, REAL)
    OF_2(REAL, rt__pow, REAL, REAL)
    OF_2(REAL, rt__fmod, REAL, REAL)
    OF_1(REAL, rt__negative, REAL)
    OF_1(REAL, rt__abs, REAL)
    OF_1(REAL, rt__aint, REAL)
    OF_1(REAL, rt__anint, REAL)
    OF_1(REAL, rt__shortened, REAL)
    OF_1(REAL, rt__sqrt, REAL)
    OF_1(REAL, rt__exp, REAL)
    OF_1(REAL, rt__log, REAL)
    OF_1(REAL, rt__log10, REAL)
    OF_1(REAL, rt__sin, REAL)
    OF_1(REAL, rt__cos, REAL)
    OF_1(REAL, rt__tan, REAL)
    OF_1(REAL, rt__asin, REAL)
    OF_1(REAL, rt__acos, REAL)
    OF_1(REAL, rt__atan, REAL)
    OF_1(REAL, rt__sinh, REAL)
    OF_1(REAL, rt__cosh, REAL)
    OF_1(REAL, rt__tanh, REAL)
    OF_2(REAL, rt__power, REAL, WHOLE)
    OF_2(WHOLE, rt__compare, REAL, REAL)
    real(16) function rt__clock(site) bind(c)
      integer, value :: site
    end function

    ! pairs.h
    OF_2(PAIR, rt__pair, REAL, REAL)
    OF_1(REAL, rt__real_part, PAIR)
    OF_1(REAL, rt__aimag, PAIR)
    OF_1(REAL, rt__cabs, PAIR)
    OF_1(PAIR, rt__pair_negative, PAIR)
    OF_1(PAIR, rt__conjg, PAIR)
    OF_1(PAIR, rt__pair_shortened, PAIR)
    OF_1(PAIR, rt__csqrt, PAIR)
    OF_1(PAIR, rt__clog, PAIR)
    OF_1(PAIR, rt__cexp, PAIR)
    OF_1(PAIR, rt__csin, PAIR)
    OF_1(PAIR, rt__ccos, PAIR)
    OF_2(PAIR, rt__pair_add_pair, PAIR, PAIR)
    OF_2(PAIR, rt__pair_add_real, PAIR, REAL)
    OF_2(PAIR, rt__real_add_pair, REAL, PAIR)
    OF_2(PAIR, rt__pair_subtract_pair, PAIR, PAIR)
    OF_2(PAIR, rt__pair_subtract_real, PAIR, REAL)
    OF_2(PAIR, rt__real_subtract_pair, REAL, PAIR)
    OF_2(PAIR, rt__pair_multiply_pair, PAIR, PAIR)
    OF_2(PAIR, rt__pair_multiply_real, PAIR, REAL)
    OF_2(PAIR, rt__real_multiply_pair, REAL, PAIR)
    OF_2(PAIR, rt__pair_divide_pair, PAIR, PAIR)
    OF_2(PAIR, rt__pair_divide_real, PAIR, REAL)
    OF_2(PAIR, rt__real_divide_pair, REAL, PAIR)
    OF_2(PAIR, rt__cpow, PAIR, PAIR)
    OF_2(PAIR, rt__pair_power, PAIR, WHOLE)
    OF_2(WHOLE, rt__pair_compare, PAIR, PAIR)

    ! whole.h
    OF_2(WHOLE, rt__whole_add, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_subtract, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_multiply, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_divide, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_power, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_mod, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_sign, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_compare, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_max, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_min, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_dim, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_iand, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_ior, WHOLE, WHOLE)
    OF_2(WHOLE, rt__whole_ieor, WHOLE, WHOLE)
    OF_1(WHOLE, rt__whole_abs, WHOLE)
    OF_1(WHOLE, rt__jump, WHOLE)
    OF_1(REAL, rt__float, WHOLE)
    OF_1(WHOLE, rt__int, REAL)
    subroutine rt__enter(site) bind(c)
      integer, value :: site
    end subroutine
    subroutine rt__pass(site) bind(c)
      integer, value :: site
    end subroutine

    ! storage.h
    OF_1(REAL, rt__shown, REAL)
    OF_1(PAIR, rt__pair_shown, PAIR)
    real(16) function rt__load(word) bind(c)
      real(8), value :: word
    end function
    real(8) function rt__store(x) bind(c)
      real(16), value :: x
    end function
    complex(16) function rt__pair_load(words) bind(c)
      complex(8), value :: words
    end function
    complex(8) function rt__pair_store(z) bind(c)
      complex(16), value :: z
    end function
    real(16) function rt__element(array, number, site) bind(c)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
      type(*) :: array
      integer, value :: number, site
    end function
    complex(16) function rt__pair_element(array, number, site) bind(c)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
      type(*) :: array
      integer, value :: number, site
    end function
    integer function rt__lend(array, number, site) bind(c)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
      type(*) :: array
      integer, value :: number, site
    end function
    integer function rt__pair_lend(array, number, site) bind(c)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: array
      type(*) :: array
      integer, value :: number, site
    end function
    integer function rt__take_back() bind(c)
    end function
  end interface

  ! A DO with a REAL or DOUBLE PRECISION variable.
  type rt__loop
    real(16) :: step
    integer :: passes_left
    logical :: has_begun
  end type

  private :: listed

contains

  logical function rt__test(condition, site)
    logical, value :: condition
    integer, value :: site
    rt__test = rt__jump(merge(1, 0, condition), site) == 1
  end function

  ! The program may have a SIZE of its own.
  integer function rt__size(array)
    type(*) :: array(..)
    rt__size = size(array)
  end function

  ! It gives the variable's first value. The passes are reckoned beforehand, as the standard says.
  real(16) function rt__begin(loop, first, last, step, site)
    type(rt__loop), intent(out) :: loop
    real(16), value :: first, last, step
    integer, value :: site
    real(16) :: span
    span = rt__add(rt__subtract(last, first, site), step, site)
    loop = rt__loop(step, rt__int(rt__divide(span, step, site), site), .false.)
    rt__begin = first
  end function

  logical function rt__goes_on(loop, x, site)
    type(rt__loop), intent(inout) :: loop
    real(16) :: x
    integer, value :: site
    if (loop%has_begun) x = rt__add(x, loop%step, site)
    loop%has_begun = .true.
    loop%passes_left = loop%passes_left - 1
    rt__goes_on = loop%passes_left >= 0
  end function

  logical function rt__single_goes_on(loop, word, site)
    type(rt__loop), intent(inout) :: loop
    real(8) :: word
    integer, value :: site
    real(16) :: x
    x = rt__load(word)
    rt__single_goes_on = rt__goes_on(loop, x, site)
    word = rt__store(x)
  end function

  ! For list-directed output, with as many digits as the machine has.
  function rt__listed(x, decimals) result(text)
    real(16), value :: x
    integer, value :: decimals
    character(decimals + 10) :: text
    text = listed(x, decimals)
    text = adjustr(text(:len(text) - 1))
  end function

  function rt__pair_listed(z, decimals) result(text)
    complex(16), value :: z
    integer, value :: decimals
    character(2*decimals + 21) :: text
    text = '(' // listed(real(z), decimals) // ',' // listed(aimag(z), decimals) // ')'
    text = adjustr(text(:len(text) - 1))
  end function

  function listed(x, decimals) result(text)
    real(16), value :: x
    integer, value :: decimals
    character(:), allocatable :: text
    character(48) :: layout, digits
    if (x == 0 .or. (abs(x) >= 0.1_16 .and. abs(x) < 10.0_16**(decimals - 1))) then
      write (layout, '(a, i0, a)') '(G48.', decimals, ')'
    else
      write (layout, '(a, i0, a)') '(ES48.', decimals - 1, 'E3)'
    end if
    write (digits, layout) x
    text = trim(adjustl(digits))
  end function

end module
