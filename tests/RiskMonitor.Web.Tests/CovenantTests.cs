using System.Text.RegularExpressions;
using RiskMonitor.Tests;
using RiskMonitor.Worker.Tests;

namespace RiskMonitor.Web.Tests;

public sealed class CovenantTests
{
    private const string Table = """
        firmId,ratio,min,max
        fell,currentRatio,2,
        fell,Current ratio,,5
        fell,curentRatio,1,
        rose,quickRatio,3,2
        ,quickRatio,1,
        typo,cash,1,
        *,equity,0,
        """;

    [Fact]
    public async Task Table_WithBadRows_NamesEach_AndSetsTheRest()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        await SmallBook.LoadAsync(worker);

        var preview = (await client.PostAsync("/api/v1/imports?dryRun=true", Table)).Expect(422);
        Assert.Empty(await client.ListAsync("/api/v1/covenants?limit=5"));
        var answer = (await client.PostAsync("/api/v1/imports", Table)).Expect(422);

        Assert.Equal(["body, row 4", "body, row 5", "body, row 6"], answer.Json.At("errors").EnumerateObject().Select(error => error.Name));
        Assert.Equal(2, Regex.Count(preview.Body, "covenantBreached"));
        Assert.Contains("did you mean currentRatio?", answer.Body);
        Assert.Contains("no statements yet to test for firm typo", answer.Body);
        var breaches = await client.ListAsync("/api/v1/covenants?status=breached&limit=1");
        Assert.Equal(
            ["fell currentRatio 2 5 -0.8", "fell equity 0  -100"],
            breaches.Select(breach => $"{breach.At("firmId")} {breach.At("ratio")} {breach.At("min")} {breach.At("max")} {breach.At("headroom")}"));
        Assert.Equal(2, (await client.GetAsync("/api/v1/firms/fell")).Json.Number("covenantBreaches"));
        Assert.Equal(2, (await client.ListAsync("/api/v1/covenants?firmId=fell&owner=Agri+desk&sector=10")).Count);
        Assert.Empty(await client.ListAsync("/api/v1/covenants?firmId=fell&owner=Trade+desk"));
        Assert.Empty(await client.ListAsync("/api/v1/covenants?firmId=fell&sector=13"));
        Assert.Equal(3, (await client.GetAsync("/api/v1/covenants.csv?status=breached")).Body.Trim().Split('\n').Length);
    }

    [Fact]
    public async Task Table_FromAKeyThatMayOnlyFile_IsRefused()
    {
        await using var worker = await TestWorker.StartAsync(Keys.Settings);
        using var client = new Client(worker).With("X-Api-Key", Keys.For("file"));

        Assert.Contains("manage role", (await client.PostAsync("/api/v1/imports", "firmId,ratio,min\na,cash,1")).Expect(400).Body);
    }

    [Fact]
    public async Task Api_GivenBadTerms_NamesTheField_AndSetsNothing()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        await worker.FileAsync(MadeUp.Sound(2023));
        Task<Answer> SetAsync(object body) => client.PostAsync("/api/v1/covenants", body);

        (await SetAsync(new { ratio = "cash", min = 1 })).ExpectProblem(400, "firmId");
        (await SetAsync(new { firmId = "firm", ratio = "luck", min = 1 })).ExpectProblem(400, "ratio");
        (await SetAsync(new { firmId = "firm", ratio = "cash", min = 2, max = 1 })).ExpectProblem(400, "min");
        (await SetAsync(new { firmId = "firm", ratio = "cash", min = 1, from = "2026-01-01", to = "2025-01-01" })).ExpectProblem(400, "from");
        (await SetAsync(new { firmId = "typo", ratio = "cash", min = 1 })).Expect(404);
        Assert.Empty(await client.ListAsync("/api/v1/covenants?limit=5"));

        (await client.PostAsync("/api/v1/firms/firm/covenants", new { ratio = "cash", min = 1 })).Expect(200);
        const string Waiver = "/api/v1/firms/firm/covenants/cash/waiver";
        (await client.PostAsync(Waiver, new { reason = "Agreed", until = "2020-01-01", by = "officer" })).ExpectProblem(400, "until");
        (await client.PostAsync(Waiver, new { until = "2040-01-01", by = "officer" })).ExpectProblem(400, "reason");
    }

    [Fact]
    public async Task FirmsPage_SetsWaivesAndRemovesACovenant()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        await worker.FileAsync(MadeUp.Strained(2023));
        var token = await client.TokenOnAsync("/firms/firm");
        async Task<string> SendAsync(string action, params (string, string)[] fields)
        {
            (await client.PostFormAsync(action, [token, ("firmId", "firm"), ("by", "officer"), .. fields])).Expect(302);
            return (await client.GetAsync("/firms/firm")).Html.QuerySelector("#covenants")!.TextContent;
        }

        Assert.Matches(@"(?s)at least 2.*Breached.*1\.71.*-0\.29", await SendAsync("/covenants", ("ratio", "currentRatio"), ("min", "2")));
        Assert.NotNull((await client.GetAsync("/covenants?status=breached")).Html.QuerySelector("td .badge.bad"));
        var id = ("covenantId", (await client.GetAsync("/firms/firm")).Html.QuerySelector("[name=covenantId] option")!.GetAttribute("value")!);
        Assert.Matches("(?s)Waived until 2040-01-01.*<i>Agreed", await SendAsync("/covenants/waiver", id, ("until", "2040-01-01"), ("reason", "<i>Agreed")));
        Assert.Contains("No covenant binds", await SendAsync("/covenants/removal", id, ("reason", "Repaid")));
    }
}
