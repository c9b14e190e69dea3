using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Scoring;
using static RiskMonitor.Monitoring.Covenants.CovenantStatuses;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>The rule for where one firm stands on one covenant.</summary>
/// <param name="Period">The period tested, if any.</param>
/// <param name="Before">The status when the firm was last settled.</param>
/// <param name="Waivers">Oldest first.</param>
internal sealed record CovenantStanding(
    string Id, CovenantTerms Terms, string Status, string Before, Period? Period, Compliance Test, IReadOnlyList<Waiver> Waivers)
{
    public Waiver? LastWaiver => Waivers.Count > 0 ? Waivers[^1] : null;

    public bool WasInBreach => Before is Breached or Waived;

    /// <summary>The firm's own covenants, then those of its sector and the book. Each is tested by itself.</summary>
    public static List<CovenantVersion> Binding(Firm firm, OwnCovenants? own, IEnumerable<CovenantVersion> sharedInForce) =>
        [.. own is null ? [] : CovenantVersion.InForce(own.Versions), .. sharedInForce.Where(version => version.Terms.Binds(firm.Sector))];

    /// <param name="occasion">Null where the firm is only read.</param>
    public static List<CovenantStanding> Of(
        Firm firm, List<CovenantVersion> binding, OwnCovenants? own, IReadOnlyList<Period> periods, DateOnly today, Occasion? occasion = null)
    {
        var statuses = Unpack(firm.CovenantStatuses);
        return binding.ConvertAll(version =>
        {
            var (id, terms) = (version.CovenantId, version.Terms);
            var (period, test) = TestsOf(terms, periods.Reverse()).FirstOrDefault((null, new Compliance(IsMet: null, Note: "no statement can be tested yet")));
            var waivers = own?.Waivers.FindAll(waiver => waiver.CovenantId == id) ?? [];
            var standing = new CovenantStanding(id, terms, Untested, statuses.GetValueOrDefault(id, Untested), period, test, waivers);
            return period?.End > terms.To
                ? standing with { Status = Ended, Period = null, Test = default }
                : standing with { Status = standing.StatusOn(today, periods, occasion) };
        });
    }

    /// <summary>
    /// The periods from the covenant's start that are rated or can be tested anyway, in the order given.
    /// A balance that arrives before its income statement thus leaves a test of income where it was.
    /// </summary>
    public static IEnumerable<(Period? Period, Compliance Test)> TestsOf(CovenantTerms terms, IEnumerable<Period> periods) =>
        from period in periods
        where !(period.End < terms.From)
        let test = terms.Limits.Test(period)
        where period.IsRated || test.IsMet is not null
        select ((Period?)period, test);

    /// <summary>The latest period that could be tested, if any.</summary>
    public (Period? Period, Compliance Test) LastTestIn(IReadOnlyList<Period> periods) =>
        TestsOf(Terms, periods).LastOrDefault(earlier => earlier.Test.IsMet is not null);

    private string StatusOn(DateOnly today, IReadOnlyList<Period> periods, Occasion? occasion)
    {
        // Leaving an item out of the next statement cures nothing. But where what made the breach may be gone, a period must uphold it.
        var needsProof = occasion?.Cause == AlertCauses.Withdrawal || occasion?.AmendedCovenants?.Contains(Id) == true;
        var breachStands = Test.IsMet is null && WasInBreach && (!needsProof || LastTestIn(periods).Test.IsMet == false);
        var status = breachStands ? Breached : CovenantStatuses.Of(Test.IsMet);
        return status == Breached && LastWaiver?.Until >= today ? Waived : status;
    }
}
