using RiskMonitor.Monitoring.Loans;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>A period's step on each of <see cref="RatingScale.All"/>, a byte each: 1 for the best, and 0 for none.</summary>
internal readonly record struct RatedPeriod(DateOnly End, int Steps)
{
    public int StepOn(int scale) => (Steps >> (8 * scale)) & 0xFF;
}

/// <summary>A firm's move on one scale, in the steps of <see cref="RatedPeriod"/>.</summary>
internal readonly record struct Passage(int From, int To, bool HasNewPeriod);

/// <summary>All that the migrations need of a firm.</summary>
/// <param name="Periods">Oldest first.</param>
/// <param name="PeriodEnd">Of its latest period with a group or a band.</param>
internal readonly record struct RatedFirm(RatedPeriod[] Periods, DateOnly? PeriodEnd, Balance[] Owed)
{
    /// <param name="scale">Its place in <see cref="RatingScale.All"/>.</param>
    public Passage PassageOn(int scale, PeriodDates dates)
    {
        var (from, since) = (0, 0);
        foreach (var period in Periods)
        {
            if (period.End <= dates.To && period.StepOn(scale) is > 0 and var step)
            {
                (from, since) = period.End <= dates.From ? (step, 0) : (from, step);
            }
        }

        return new Passage(from, since > 0 ? since : from, HasNewPeriod: since > 0);
    }
}
