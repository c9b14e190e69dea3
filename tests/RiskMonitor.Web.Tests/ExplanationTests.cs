using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Reporting.Reports;
using RiskMonitor.Reporting.Text;
using RiskMonitor.Tests;
using RiskMonitor.Worker.Tests;

namespace RiskMonitor.Web.Tests;

/// <summary>What a page says beside a figure, so that the figure is not misread.</summary>
public sealed class ExplanationTests
{
    [Fact]
    public async Task Review_OfASoundFirmInDefault_SaysWhatSetsTheGrade_WhoOwnsIt_AndThatItsStatementIsLate()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        await worker.FileAsync(MadeUp.Sound(2022, "a"));
        await worker.LendAsync(new ExposureChanged { FirmId = "a", Exposure = 5, Currency = "UAH", DaysPastDue = 120, Owner = "Agri desk" });
        await new OverdueCheck(worker.Service<Ledger>()).RunAsync(TestContext.Current.CancellationToken);

        var queue = (await client.GetAsync("/reviews")).Html;
        var review = (await client.GetAsync(queue.QuerySelector(".firm a")!.GetAttribute("href")!)).Html;

        Assert.Contains("Statement overdue", queue.QuerySelector("tbody")!.TextContent);
        Assert.Matches(@"(?s)sets grade 10\. Days past due: 120\..*The model gives grade [1-6]\.", review.QuerySelector("#failure")!.TextContent);
        Assert.Contains("is overdue", review.QuerySelector("#caution")!.TextContent);
        Assert.Contains("owner: Agri desk", review.QuerySelector(".heading")!.TextContent);
    }

    [Fact]
    public async Task Lists_PutADetailUnderItsOwnReason_KeepTheirOrder_AndGiveAnUnnamedFirmsIdOnce()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        await worker.FileAsync(MadeUp.Ruined(2023, "a"));
        (await client.PostAsync("/api/v1/imports", "firmId,ratio,min\na,equity,0")).Expect(200);

        var queue = (await client.GetAsync("/reviews?order=due")).Html;

        Assert.Equal(["div", "small", "div"], queue.QuerySelectorAll("td.prose > :is(div, small)").Select(line => line.LocalName));
        Assert.Equal("due", queue.QuerySelector("form.card [name=order]")!.GetAttribute("value"));
        Assert.Equal("a", (await client.GetAsync("/covenants")).Html.QuerySelector(".firm")!.TextContent.Trim());
    }

    [Theory]
    [InlineData(0, 3170, "0%")]
    [InlineData(11, 3170, "<1%")]
    [InlineData(23, 3170, "1%")]
    public void Share_OfAFewFirms_IsNotShownAsNone(int part, int whole, string shown) => Assert.Equal(shown, PageText.Share(part, whole));

    [Theory]
    [InlineData(86_400, "2026-03-02")]
    [InlineData(60, "2026-03-01 09:01 UTC")]
    [InlineData(5, "2026-03-01 09:00:05 UTC")]
    public void ReportsDates_AreAsExactAsItTakesToTellThemApart(int secondsLater, string shown)
    {
        var start = new DateTimeOffset(2026, 3, 1, 9, 0, 0, TimeSpan.Zero);

        Assert.Equal(shown, MoveText.Dates(new Moment(start), new Moment(start.AddSeconds(secondsLater))).To);
    }
}
