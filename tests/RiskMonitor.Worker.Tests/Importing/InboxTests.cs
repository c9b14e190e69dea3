using System.Text;
using RiskMonitor.Monitoring.Configuration;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.TestServers;
using static RiskMonitor.Worker.Tests.Importing.Desk;

namespace RiskMonitor.Worker.Tests.Importing;

public sealed class InboxTests : IDisposable
{
    private static readonly string Fall = Header + Sound("007", 2023) + Ruined("007", 2024);

    private readonly Desk _desk = new();

    public InboxTests() => Directory.CreateDirectory(In(""));

    [Fact]
    public async Task AFile_IsTakenAndMovedToDone_AndOneOfTheSameNameDoesNotOverwriteIt()
    {
        await using var worker = await StartAsync();

        Drop("north/звіт.csv", Fall);
        var report = await ReportAsync("done/north/звіт.csv");
        Drop("north/звіт.csv", Header + Sound("007", 2023));

        Assert.Contains("New statements: 2", report);
        Assert.Contains("Repeated: 1", await ReportAsync("done/north/звіт-2.csv"));
        Assert.Equal(Fall, File.ReadAllText(In("done/north/звіт.csv")));
        Assert.Contains(await worker.AlertsAsync(), alert => alert.To == "III");
    }

    [Fact]
    public async Task FilesWithFaults_GoToRefusedWithTheCause_AndTheirGoodRowsAreTaken()
    {
        await using var worker = await StartAsync();

        Drop("partly.csv", Fall + "008,2024,five,,,,,,,,,\n");
        Drop("scan.pdf", "%PDF-1.7");
        Drop("rates.csv", "date,quotedIn,currency,rate\n2025-01-31,UAH,USD,41.5\n2025-01-31,UAH,EUR,none\n");

        Assert.Contains("partly.csv, row 4, column totalAssets: 'five' is not a finite number", await ReportAsync("refused/partly.csv"));
        Assert.Contains("Nothing was taken", await ReportAsync("refused/scan.pdf"));
        Assert.Contains("the rest was taken", await ReportAsync("refused/rates.csv"));
        Assert.NotEmpty(await worker.AlertsAsync());
        Assert.Equal(3, worker.Service<RefusalCounter>().Total(WayIn.Inbox));
    }

    [Fact]
    public async Task AHalfWrittenFile_WaitsUntilItsWriterHasFinished()
    {
        Assert.SkipWhen(OperatingSystem.IsMacOS(), "macOS cannot tell that a file is open for writing.");
        await using var worker = await StartAsync();
        Drop("download.csv.part", Header);

        // Cut inside the last amount, where the row would still look whole.
        using (var writer = new FileStream(In("slow.csv"), FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0))
        {
            writer.Write(Encoding.UTF8.GetBytes(Fall[..^2]));
            await LetTheInboxComeRoundAsync();
            Assert.Empty(await worker.AlertsAsync());
            writer.Write(Encoding.UTF8.GetBytes(Fall[^2..]));
        }

        Assert.Contains("New statements: 2", await ReportAsync("done/slow.csv"));
        Assert.True(File.Exists(In("download.csv.part")));
    }

    [Fact]
    public async Task AfterARestart_AFileCommittedButNotYetMoved_RaisesNothingTwice()
    {
        int raised;
        await using (var first = await StartAsync())
        {
            Drop("a.csv", Fall);
            await ReportAsync("done/a.csv");
            raised = (await first.AlertsAsync()).Count;
        }

        // As a crash between the commit and the move would leave it.
        File.Move(In("done/a.csv"), In("a.csv"));
        File.Delete(In("done/a.csv.report.txt"));
        await using var second = await StartAsync();

        Assert.Contains("Repeated: 2", await ReportAsync("done/a.csv"));
        Assert.Equal(raised, (await second.AlertsAsync()).Count);
    }

    [Fact]
    public async Task TheImportSettings_ApplyToDroppedFiles()
    {
        await using var worker = await StartAsync(("Import:Decimal", "comma"), ("Import:Map:Kasse", "cash"));

        Drop("a.csv", "firmId;year;Kasse\n007;2024;1,234\n");

        Assert.Contains("New statements: 1", await ReportAsync("done/a.csv"));
    }

    [Fact]
    public async Task AnInboxThatHoldsTheDatabase_IsRefusedAtStart() =>
        Assert.Contains("must not hold the database", (await Assert.ThrowsAsync<UsageException>(() => StartAsync(("Db", In("portfolio.db"))))).Message);

    public void Dispose() => _desk.Dispose();

    private string In(string name) => _desk.PathOf($"inbox/{name}");

    private Task<TestWorker> StartAsync(params (string, string)[] settings) => TestWorker.StartAsync([("Db", _desk.Db), ("Inbox", In("")), ("InboxQuietSeconds", "1"), .. settings]);

    private void Drop(string name, string text)
    {
        new FileInfo(In(name)).Directory?.Create();
        File.WriteAllText(In(name), text);
    }

    private async Task<string> ReportAsync(string name)
    {
        await Poll.UntilAsync(name, () => File.Exists(In(name)));
        return File.ReadAllText(In($"{name}.report.txt"));
    }

    // Once a later file is through, every earlier one has had its turn.
    private Task<string> LetTheInboxComeRoundAsync()
    {
        Drop("zz.csv", Header + Sound("other", 2023));
        return ReportAsync("done/zz.csv");
    }
}
