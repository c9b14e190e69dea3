using System.Globalization;
using System.Text;
using RiskMonitor.Contracts;
using RiskMonitor.TestServers;
using RiskMonitor.Worker.Tests;

namespace RiskMonitor.Web.Tests;

public sealed class LoanTests
{
    private const string Header = "firmId,facilityId,exposure,currency,daysPastDue\n";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Totals_OfAnExtractInThreeCurrencies_AgreeToTheKopeckWithASumInWholeNumbers(bool onPostgres)
    {
        await using var servers = new SharedServers();
        (string, string)[] db = onPostgres ? [("Db", await servers.NewPostgresAsync())] : [];
        await using var worker = await TestWorker.StartAsync([("ReportingCurrency", "UAH"), .. db]);
        using var client = new Client(worker);
        var (random, text) = (new Random(14), new StringBuilder("Код клієнта;Номер договору;Залишок заборгованості;Валюта\n"));
        (string Code, long TenThousandths)[] currencies = [("UAH", 10_000), ("USD", 418_237), ("EUR", 487_719)];
        var (cents, millionths) = (new long[currencies.Length], Int128.Zero);
        for (var row = 0; row < 2500; row++)
        {
            var (amount, currency) = (random.NextInt64(1, 900_000_000_000), random.Next(currencies.Length));
            text.Append(CultureInfo.InvariantCulture, $"F{random.Next(700)};K-{row};{amount / 100},{amount % 100:00};{currencies[currency].Code}\n");
            cents[currency] += amount;
            millionths += (Int128)amount * currencies[currency].TenThousandths;
        }

        (await client.PostAsync("/api/v1/imports?snapshot=true", text.ToString())).Expect(200);
        (await client.PostAsync("/api/v1/imports", "date,currency,rate\n2024-01-02,USD,41.8237\n2024-01-02,EUR,48.7719")).Expect(200);

        foreach (var total in new[] { await client.GetAsync("/api/v1/portfolio"), await client.GetAsync("/api/v1/exposure") })
        {
            Assert.Equal(cents, currencies.Select(currency => (long)(100 * total.Json.Number($"exposure/{currency.Code}"))));
            Assert.Equal((long)((millionths + 5000) / 10_000), 100 * total.Json.Number("reportingExposure"));
        }

        var facilities = await client.ListAsync("/api/v1/facilities?limit=999");
        Assert.Equal(2500, facilities.DistinctBy(facility => facility.Text("facilityId")).Count());
        Assert.Equal((decimal)millionths / 1_000_000, facilities.Sum(facility => facility.Number("reportingExposure")));
    }

    [Fact]
    public async Task Snapshots_RepayWhatTheyDoNotList_UnlessTheyAreFaultyOrUnconfirmed_AndCanBeWithdrawn()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        Task<Answer> SnapshotAsync(string day, string rows) => client.PostAsync($"/api/v1/imports?snapshot=true&asOf=2024-05-{day}", Header + rows);
        async Task<decimal> OwedAsync(string query = "") => (await client.GetAsync($"/api/v1/exposure{query}")).Json.Number("exposure/UAH");

        (await SnapshotAsync("01", "a,1,600,UAH,40\na,2,100,UAH,\nb,3,300,UAH,")).Expect(200);
        (await SnapshotAsync("02", "a,1,590,UAH,41\nb,3,-1,UAH,")).Expect(422);
        Assert.Equal(990, await OwedAsync());

        Assert.Contains("over half", (await SnapshotAsync("03", "b,3,290,UAH,")).Expect(400).Body);
        Assert.Equal(990, await OwedAsync());

        var confirmed = (await SnapshotAsync("03&confirm=true", "b,3,290,UAH,")).Expect(200).Json;
        Assert.Equal((1, 2, 290), (confirmed.Number("exposures"), confirmed.Number("repaid"), await OwedAsync()));

        (await SnapshotAsync("04", "a,1,580,UAH,\nb,3,280,UAH,")).Expect(200);
        await worker.LendAsync(new ExposureChanged { FirmId = "c", Exposure = 5, Currency = "UAH", ChangedAt = new(2024, 5, 1, 9, 0, 0, TimeSpan.Zero) });
        Assert.Equal((860, 1005), (await OwedAsync(), await OwedAsync("?on=2024-05-01")));

        (await client.PostAsync($"/api/v1/imports/{confirmed.Number("importId")}/withdrawal", new { by = "Олена", reason = "Cut short" })).Expect(200);
        Assert.Equal((860, 995), (await OwedAsync(), await OwedAsync("?on=2024-05-03")));
        Assert.Equal(0, (await client.GetAsync("/api/v1/firms/a")).Json.Number("daysPastDue"));
    }

    [Fact]
    public async Task Array_WithTwoExposuresOfAFirmAndNoFacility_SaysHowMuchItDropped()
    {
        await using var worker = await TestWorker.StartAsync();
        using var client = new Client(worker);
        const string Rows = """[{"firmId":"a","exposure":600,"currency":"UAH"},{"firmId":"a","exposure":100,"currency":"UAH"}]""";

        var notice = Assert.Single((await client.PostAsync("/api/v1/exposures", Rows)).Expect(200).Json.Items("notices")).GetString();

        Assert.StartsWith("[1]: ", notice);
        Assert.EndsWith("dropped 600.00 UAH in 1 row. If each row is a facility, give its facilityId", notice);
    }

    [Fact]
    public async Task Forms_ChangeTheBook_AndThePagesShowIt()
    {
        await using var worker = await TestWorker.StartAsync(("ReportingCurrency", "UAH"));
        using var client = new Client(worker);
        var yesterday = DateTimeOffset.UtcNow.AddDays(-1);
        var loan = new ExposureChanged { FirmId = "a", Exposure = 100, Currency = "USD", Group = "<i>Alfa", ChangedAt = yesterday };
        await worker.LendAsync(loan, loan with { FirmId = "b" });
        var token = await client.TokenOnAsync("/firms/a");
        async Task<string> TextOfAsync(string page) => (await client.GetAsync(page)).Expect(200).Html.Body!.TextContent;
        Assert.Contains("There is no rate for USD", await TextOfAsync("/loans"));

        var shown = (await client.GetAsync("/firms/a")).Html.QuerySelectorAll("#loan input:not([type=checkbox]):not([name=owner])")
            .Select(input => (input.GetAttribute("name")!, input.GetAttribute("value") ?? ""));
        (await client.PostFormAsync("/loan-book", [.. shown, ("owner", "Олена")])).Expect(302);
        Assert.Equal(0, (await worker.LendAsync(loan with { Exposure = 200, ChangedAt = yesterday.AddHours(1) })).StaleExposures);
        (await client.PostFormAsync("/loan-book/rate", token, ("currency", "USD"), ("rate", "41.5"), ("date", "2024-01-02"))).Expect(302);
        (await client.PostFormAsync("/loan-book/facility", token, ("firmId", "b"), ("facilityId", "K-9"), ("daysPastDue", "12"))).Expect(302);
        (await client.PostFormAsync("/loan-book/default", token, ("firmId", "b"), ("defaultedOn", "2024-06-01"))).Expect(302);

        Assert.Contains("8,300 UAH", await TextOfAsync("/firms/a"));
        Assert.Contains("b, of the same group, is in default", await TextOfAsync("/firms/a"));
        Assert.Contains("no accounting calculation", await TextOfAsync("/loans"));
        Assert.Contains("<i>Alfa", await TextOfAsync("/loans/groups"));
        Assert.Contains("K-9", await TextOfAsync("/loans/facilities?firmId=b"));
        Assert.Contains("12450", (await client.GetAsync("/api/v1/groups.csv")).Body);
        Assert.Equal(["b"], (await client.ListAsync("/api/v1/firms?stage=3")).Select(firm => firm.Text("firmId")));
    }

    [Fact]
    public async Task PostedRates_WhenOneIsNotPositive_RefuseThatOneAlone()
    {
        await using var worker = await TestWorker.StartAsync(("ReportingCurrency", "UAH"));
        using var client = new Client(worker);

        var answer = await client.PostAsync("/api/v1/rates", """
            [{"date":"2024-01-02","currency":"USD","rate":40}, {"date":"2024-01-02","currency":"PLN","rate":0},
             {"date":"2024-01-02","currency":"EUR","rate":1.25,"quotedIn":"USD"}]
            """);

        answer.ExpectProblem(422, "[1].rate");
        var rates = (await client.GetAsync("/api/v1/rates")).Json.Items("items");
        Assert.Equal([("EUR", 50m), ("USD", 40m)], rates.Select(rate => (rate.Text("currency"), rate.Number("rate"))));
    }
}
