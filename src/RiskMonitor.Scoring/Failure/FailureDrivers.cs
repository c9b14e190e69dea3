using System.Collections;
using System.Runtime.InteropServices;

namespace RiskMonitor.Scoring;

/// <summary>The three things that set a firm furthest apart from a typical one. Few periods need them, so they are worked out on demand.</summary>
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
        List<(FailureTheme Name, double Effect, int Teller)> themes = [];
        for (var input = 0; input < effects.Length; input++)
        {
            if (!double.IsNaN(values[input]) && effects[input] != 0)
            {
                AddToItsTheme(input);
            }
        }

        return
        [
            .. themes.OrderByDescending(theme => sign * theme.Effect)
                .Select(theme => DriverSentence.Of(model.Terms[theme.Teller], values[theme.Teller], effects[theme.Teller], period.Amounts))
                .Distinct()
                .Take(Shown),
        ];

        double Force(int input) => sign * effects[input] * Clarity(model.Terms[input].Input);

        void AddToItsTheme(int input)
        {
            var name = model.Terms[input].Input.Theme;
            foreach (ref var theme in CollectionsMarshal.AsSpan(themes))
            {
                if (theme.Name == name)
                {
                    theme = (name, theme.Effect + effects[input], Force(input) > Force(theme.Teller) ? input : theme.Teller);
                    return;
                }
            }

            themes.Add((name, effects[input], input));
        }
    }
}
