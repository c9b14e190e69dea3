using System.Collections;

namespace RiskMonitor.Scoring;

/// <summary>The three things that set a firm furthest apart from a typical one. Rescoring never reads them, so they are worked out on demand.</summary>
internal sealed class FailureDrivers(FailureModel model, Period period, double logOdds) : IReadOnlyList<string>
{
    private const int Shown = 3;

    // A firm that is typical in everything is safer than most, so one can be riskier than that and still be plainly sound.
    private const double SoundShareOfBaseRate = 0.25;

    public int Count => Sentences.Count;

    private List<string> Sentences => field ??= Describe();

    public string this[int index] => Sentences[index];

    public IEnumerator<string> GetEnumerator() => Sentences.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // Within a theme the inputs tell much the same story, so a plain one with a usual direction tells it if it can.
    private static double Clarity(FailureInput input) => input.IsObscure ? 0.1 : input.Direction == RiskDirection.Either ? 0.5 : 1;

    private List<string> Describe()
    {
        var (values, effects) = model.Explain(period);

        // A risky firm's drivers are what makes it risky, and a sound firm's what makes it sound.
        var sign = effects.Sum() < 0 || logOdds < Math.Log(SoundShareOfBaseRate * model.BaseRate) ? -1 : 1;
        var inputs = model.Terms
            .Select((term, index) => (Term: term, Value: values[index], Effect: effects[index]))
            .Where(input => !double.IsNaN(input.Value) && input.Effect != 0);
        return
        [
            .. inputs.GroupBy(input => input.Term.Input.Theme)
                .OrderByDescending(theme => sign * theme.Sum(input => input.Effect))
                .Select(theme => theme.MaxBy(input => sign * input.Effect * Clarity(input.Term.Input)))
                .Select(input => DriverSentence.Of(input.Term, input.Value, input.Effect, period.Amounts))
                .Distinct()
                .Take(Shown),
        ];
    }
}
