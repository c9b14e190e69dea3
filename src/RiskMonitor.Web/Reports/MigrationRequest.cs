using Microsoft.AspNetCore.Mvc;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Web.Http;

namespace RiskMonitor.Web.Reports;

/// <summary>What the pages and the API both ask of the migrations between statements' periods.</summary>
internal readonly record struct MigrationRequest(
    HttpRequest Request, Ledger Ledger, [FromServices] BookPasses Passes, [FromServices] RatingHistory History)
{
    public static readonly Parameter<DateOnly?> From = Parameter.Date("from", "The earlier date; a year before `to` by default.");

    public static readonly Parameter<DateOnly?> To = Parameter.Date(
        "to", "The later date. By default the end of the last year for which most firms have filed or, given `from`, of the latest rated period.");

    public CancellationToken Cancellation() => Request.HttpContext.RequestAborted;

    public async Task<RatingMigrations> MatricesAsync()
    {
        var history = History;
        return (await PassAsync("matrices", (read, dates) => RatingMigrations.Between(read, history, dates))).Answer;
    }

    public async Task<(Page<MovedFirm> Page, PeriodDates Dates)> FirmsAsync(int limit)
    {
        var (filter, cursor, history, cancellation) = (MoveFilters.In(Request), Paging.Cursor.In(Request), History, Cancellation());
        return await PassAsync(
            (filter, cursor, limit), (read, dates) => MovedFirm.PageOf(RatingMigrations.Firms(read, history, dates, filter, cancellation), cursor, limit));
    }

    public PeriodDates DatesIn(StoreTransaction read) =>
        PeriodDates.Of(read, History, From.In(Request), To.In(Request), DateOnly.FromDateTime(Ledger.Clock.GetUtcNow().UtcDateTime));

    private Task<(T Answer, PeriodDates Dates)> PassAsync<T>(object question, Func<StoreTransaction, PeriodDates, T> pass)
    {
        var asked = this;
        return Passes.GetAsync((question, From.In(Request), To.In(Request)), asKnownAt: null, read =>
        {
            var dates = asked.DatesIn(read);
            return (pass(read, dates), dates);
        }, Cancellation());
    }
}
