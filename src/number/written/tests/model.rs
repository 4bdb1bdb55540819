//! Random formulas, worked out both as numbers and in long floats. Whatever a number claims to know
//! must be true of the floats, at every value of the variables that is tried.

use super::*;
use crate::number::{Polynomial, Range};
use rug::Float;
use rug::ops::Pow;

/// Far more than any enclosure has, so that a fault in one shows.
const BITS: u32 = 2400;
/// A float below 2 to this power is all rounding error, and stands for zero.
const NOISE_EXPONENT: i32 = -1800;
/// Results beyond 2 to plus or minus this power are dropped, which keeps the error that small.
const LARGEST_EXPONENT: i32 = 40;
/// An error below 2 to this power is allowed, since an enclosed number's float is only an end of its interval.
const NEAR_EXPONENT: i32 = -100;
/// The pairs (k, t), with k ≥ 0 and t in (0, 1].
const PLACES: [(u32, &str); 6] =
    [(0, "1"), (0, "1/1000"), (1, "1/2"), (2, "1"), (3, "1/3"), (9, "9/10")];

/// The true result, from those of two operands and from k.
type Operation = fn(Float, &Float, u32) -> Float;
type Relation = fn(Ordering) -> bool;

fn long(x: &Rational) -> Float {
    Float::with_val(BITS, x)
}

fn denoised(x: Float) -> Float {
    if x.get_exp().is_some_and(|exponent| exponent < NOISE_EXPONENT) { Float::new(BITS) } else { x }
}

fn order(x: &Float, y: &Float) -> Ordering {
    denoised(x.clone() - y).cmp0().unwrap()
}

/// A number, and its true value at each place.
#[derive(Clone, Debug)]
struct Modelled {
    number: Number,
    truth: Vec<Float>,
}

struct Game {
    irrationals: Irrationals,
    made: Vec<Modelled>,
    dice: u64,
}

impl Game {
    fn new(irrationals: Irrationals, seed: u64) -> Self {
        let places = if irrationals.has_variables() { PLACES.len() } else { 1 };
        let constant = |text: &str| Modelled {
            number: q(text),
            truth: vec![long(&text.parse().unwrap()); places],
        };
        let made = ["0", "1", "2", "-3", "1/2", "5/7"].map(constant).into();
        let mut game = Self { irrationals, made, dice: seed };
        if game.irrationals.has_variables() {
            let k = game.irrationals.variable(Nature::Counter, Range::at_least(q("0")));
            let t = game.irrationals.variable(Nature::Position(0), Range::unit([false, true]));
            let ks = PLACES.map(|(k, _)| long(&k.into())).into();
            let ts = PLACES.map(|(_, t)| long(&t.parse().unwrap())).into();
            game.made
                .extend([Modelled { number: k, truth: ks }, Modelled { number: t, truth: ts }]);
        }
        game
    }

    fn below(&mut self, count: usize) -> usize {
        self.dice = self.dice.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.dice >> 33) as usize % count
    }

    /// The later of two draws, so that formulas grow deep.
    fn pick(&mut self) -> Modelled {
        let index = self.below(self.made.len()).max(self.below(self.made.len()));
        self.made[index].clone()
    }

    /// One more operation. `None` if the number refuses it.
    fn draw(&mut self) -> Option<Modelled> {
        let (a, b) = (self.pick(), self.pick());
        let (x, y) = (&a.number, &b.number);
        let (number, operation): (Number, Operation) = match self.below(14) {
            0 | 1 => (x + y, |x, y, _| x + y),
            2 | 3 => (x - y, |x, y, _| x - y),
            4 | 5 => (x * y, |x, y, _| x * y),
            6 => (x / y, |x, y, _| x / y),
            7 | 8 => (self.irrationals.sqrt(x)?, |x, _, _| x.sqrt()),
            9 => (self.irrationals.exp(x), |x, _, _| x.exp()),
            10 => (self.irrationals.log(x)?, |x, _, _| x.ln()),
            11 => (x.larger(y), |x, y, _| x.max(y)),
            12 => (x.abs().smaller(y), |x, y, _| x.abs().min(y)),
            _ if self.irrationals.has_variables() => {
                x.variables().iter().all(Variable::is_parameter).then_some(())?;
                (self.irrationals.kth_power(x)?, |x, _, k| x.pow(k))
            }
            _ => (x.clone().within_bits(2), |x, _, _| x),
        };
        let at =
            |((x, y), (k, _)): ((&Float, &Float), (u32, _))| denoised(operation(x.clone(), y, k));
        let truth: Vec<Float> = a.truth.iter().zip(&b.truth).zip(PLACES).map(at).collect();
        let is_defined = truth.iter().all(Float::is_finite);
        assert!(is_defined || !number.is_known(), "{number:?} from {x:?} and {y:?}");
        let is_moderate = |x: &Float| x.get_exp().is_none_or(|e| e.abs() <= LARGEST_EXPONENT);
        (number.is_known() && truth.iter().all(is_moderate)).then_some(Modelled { number, truth })
    }

    /// Draws so many operations, and checks each result against itself and all before it.
    fn play(&mut self, operations: usize, check: impl Fn(&Self, &Modelled)) {
        for _ in 0..operations {
            let Some(new) = self.draw() else { continue };
            self.made.iter().for_each(|earlier| assert_compares_truly(&new, earlier));
            check(self, &new);
            self.made.push(new);
        }
    }

    /// The value of a number with variables at one place, from what each variable stands for.
    fn value(&self, x: &Number, place: usize) -> Float {
        let (Some(fraction), variables) = (x.fraction(), x.variables()) else {
            return x.approximate(BITS);
        };
        let values: Vec<_> =
            variables.iter().map(|x| (x.unknown(), self.meaning(x, place))).collect();
        let value_of = |unknown| &values.iter().find(|(x, _)| *x == unknown).unwrap().1;
        let polynomial = |p: &Polynomial| {
            p.terms().fold(Float::new(BITS), |sum, (monomial, c)| {
                sum + monomial.iter().fold(long(c), |product, x| product * value_of(*x))
            })
        };
        let divisors = fraction.divisors().map(|(divisor, power)| polynomial(divisor).pow(power));
        denoised(divisors.fold(polynomial(fraction.numerator()), |x, divisor| x / divisor))
    }

    fn meaning(&self, variable: &Variable, place: usize) -> Float {
        let (k, t) = PLACES[place];
        match variable.nature() {
            Nature::Counter => long(&k.into()),
            Nature::Position(_) => long(&t.parse().unwrap()),
            Nature::Surd { radicand, .. } | Nature::Root(radicand) => {
                self.value(radicand, place).sqrt()
            }
            Nature::Power(base) => self.value(base, place).pow(k),
            Nature::Enclosure(x) => {
                let lifted = self.irrationals.clone().lifted(x.clone());
                let end = |at| self.value(&lifted.at(variable, &q(at)).unwrap(), place);
                (x.approximate(BITS) - end("0")) / (end("1") - end("0"))
            }
            Nature::State(_) => unreachable!("no game has a state"),
        }
    }
}

fn assert_compares_truly(a: &Modelled, b: &Modelled) {
    let (x, y, difference) = (&a.number, &b.number, &a.number - &b.number);
    let claims: [(bool, Relation); 7] = [
        (x == y, Ordering::is_eq),
        (x.is_below(y), Ordering::is_lt),
        (x.is_at_most(y), Ordering::is_le),
        (y.is_at_most(x), Ordering::is_ge),
        (difference.is_positive(), Ordering::is_gt),
        (difference.is_non_negative(), Ordering::is_ge),
        (difference.is_nonzero(), Ordering::is_ne),
    ];
    let compared = x.compare(y);
    for truth in a.truth.iter().zip(&b.truth).map(|(x, y)| order(x, y)) {
        assert!(compared.is_none_or(|order| order == truth), "{x:?} and {y:?}");
        for (index, (is_claimed, holds)) in claims.iter().enumerate() {
            assert!(!is_claimed || holds(truth), "claim {index} of {x:?} and {y:?}");
        }
    }
}

fn assert_near(x: &Float, truth: &Float) {
    let error = (x.clone() - truth).get_exp();
    assert!(
        x.is_finite() && error.is_none_or(|exponent| exponent < NEAR_EXPONENT),
        "{x:.30} for {truth:.30}"
    );
}

fn assert_enclosed(Modelled { number, truth }: &Modelled) {
    let holds = |[low, high]: [Rational; 2]| {
        order(&long(&low), &truth[0]).is_le() && order(&truth[0], &long(&high)).is_le()
    };
    let bounds = number.bounds().unwrap();
    bounds.iter().for_each(|end| assert_near(&long(end), &truth[0]));
    assert!(holds(bounds), "{number:?}");
    for shift in [-3, 0, 70, 1000] {
        let (low, error) = number.fixed_point(shift).unwrap();
        assert!(holds([low.clone(), low + error].map(|end| Rational::from(end) >> shift)));
    }
    assert_near(&number.approximate(200), &truth[0]);
}

#[test]
fn what_is_known_of_a_constant_is_true() {
    let (mut surds, mut enclosed) = (0, 0);
    for seed in 0..60 {
        let irrationals = if seed % 3 == 0 { crowded() } else { Irrationals::default() };
        let mut game = Game::new(irrationals, seed);
        game.play(20, |_, new| assert_enclosed(new));
        let numbers = || game.made.iter().map(|made| &made.number);
        surds += numbers().filter(|x| x.is_exact() && x.as_rational().is_none()).count();
        enclosed += numbers().filter(|x| !x.is_exact()).count();
    }
    assert!(surds >= 50 && enclosed >= 200, "{surds} surds, {enclosed} enclosed");
}

/// Every sign rests on the ranges, so each variable must truly lie in its own.
fn assert_in_range(game: &Game, variable: &Variable, place: usize) {
    let (value, Range { low, high }) = (game.meaning(variable, place), variable.range());
    let is_inside = |order: Ordering, closed: bool| order.is_lt() || (closed && order.is_eq());
    assert!(is_inside(order(&game.value(&low.at, place), &value), low.closed), "{variable:?}");
    if let Some(high) = high {
        assert!(
            is_inside(order(&value, &game.value(&high.at, place)), high.closed),
            "{variable:?}"
        );
    }
}

#[test]
fn what_is_known_of_a_number_that_varies_is_true_everywhere() {
    let mut names = String::new();
    for seed in 0..48 {
        let mut game = Game::new(Irrationals::with_variables(), seed);
        game.play(9, |game, Modelled { number, truth }| {
            for (place, truth) in truth.iter().enumerate().filter(|_| number.fraction().is_some()) {
                assert_near(&game.value(number, place), truth);
            }
        });
        for variable in game.irrationals.variables() {
            (0..PLACES.len()).for_each(|place| assert_in_range(&game, &variable, place));
            names += &variable.name();
        }
    }
    for letter in ['c', 'e', 'p', 'r'] {
        assert!(names.matches(letter).count() >= 8, "too few variables {letter} in {names}");
    }
}
