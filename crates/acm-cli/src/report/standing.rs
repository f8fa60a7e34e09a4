//! How a plan stands to the best that is possible. No report claims more than is proved.

use acm_assign::Verdict;
use acm_model::{Duration, Proof};

use super::words::counted;

pub(super) struct Standing {
    pub(super) optimal: bool,
    /// No plan that is as good by the earlier aims has a lower total.
    pub(super) bound: Duration,
    /// "proved best", or how far from the best the plan can be.
    pub(super) words: String,
}

const PROVED: &str = "proved best";

impl Standing {
    pub(super) fn of_proof(proof: &Proof) -> Self {
        Self {
            optimal: proof.is_optimal(),
            bound: proof.bound,
            words: in_words(proof),
        }
    }

    /// A checked plan is measured against the best that was found, and inherits that one's proof.
    pub(super) fn of_verdict(verdict: &Verdict, is_fair: bool) -> Self {
        let best = verdict.best.proof;
        let short_of_best = |words| Self {
            optimal: false,
            bound: best.bound,
            words,
        };
        let (Some(gap), []) = (verdict.gap, &verdict.violations[..]) else {
            return short_of_best(match verdict.violations.len() {
                0 => "serves other numbers of customers than the best plan found".into(),
                count => format!("breaks {}", counted(count, "rule")),
            });
        };
        if is_fair && let Some(excess) = excess_detour(verdict) {
            return short_of_best(format!(
                "its longest detour is {excess} longer than it need be"
            ));
        }
        if best.is_optimal() && gap > Duration::ZERO {
            return short_of_best(format!("takes {gap} longer than the best plan"));
        }
        let mut proof = best;
        proof.gap = (best.gap + gap).max(Duration::ZERO);
        proof.bound = verdict.plan.total() - proof.gap;
        Self::of_proof(&proof)
    }
}

/// By how much the checked plan's longest detour passes the best plan's, if it does.
pub(super) fn excess_detour(verdict: &Verdict) -> Option<Duration> {
    let excess = verdict.plan.worst_detour()? - verdict.best.worst_detour()?;
    (excess > Duration::ZERO).then_some(excess)
}

fn in_words(proof: &Proof) -> String {
    if proof.is_optimal() {
        return PROVED.into();
    }
    // Rounded up, since it is a promise.
    let tenths_of_minutes = (proof.gap.tenths() + 59) / 60;
    let minutes = tenths_of_minutes as f64 / 10.0;
    let mut words = format!("at most {minutes:.1} minutes from the best, over all reps");
    if !proof.served_is_proved {
        words.push_str("; the number served is not proved the highest");
    }
    if !proof.ceiling_is_proved {
        words.push_str("; the longest detour is not proved the shortest");
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_proof_is_called_best_and_a_gap_is_rounded_up() {
        let mut proof = Proof::default();
        let words = in_words(&proof);
        assert!(words.contains("number served") && words.contains("longest detour"));
        assert!(!words.contains(PROVED));

        proof.served_is_proved = true;
        proof.ceiling_is_proved = true;
        assert_eq!(in_words(&proof), PROVED);

        proof.gap = Duration::from_tenths(1);
        assert_eq!(
            in_words(&proof),
            "at most 0.1 minutes from the best, over all reps"
        );
    }
}
