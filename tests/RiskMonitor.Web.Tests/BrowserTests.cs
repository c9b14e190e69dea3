using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using RiskMonitor.Tests;
using RiskMonitor.Worker.Tests;
using static Microsoft.Playwright.Assertions;

namespace RiskMonitor.Web.Tests;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Officer_UploadsAFile_FindsTheWorsenedFirm_ReadsWhy_AndAcknowledges()
    {
        const string Id = "UA/07 1";
        await using var worker = await TestWorker.StartAsync(Keys.Settings);
        var page = await chromium.OpenAsync(worker.Http.BaseAddress!);
        var table = SmallBook.TableOf(MadeUp.Sound(2022, Id), MadeUp.Ruined(2023, Id) with { FirmName = "ТОВ Їжак" }, MadeUp.Sound(2022, "sound"), MadeUp.Sound(2023, "sound"));

        await page.GotoAsync("/upload");
        await SignInAsync(page, "not-one-of-the-keys");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not one of this worker's keys");
        await SignInAsync(page, Keys.For("manage"));

        await page.GetByLabel("Files").SetInputFilesAsync(new FilePayload { Name = "filings.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(table) });
        await Button(page, "Upload").ClickAsync();
        await Button(page, "Store").ClickAsync();
        await Expect(page.Locator("#result")).ToContainTextAsync("Everything was taken");
        await page.GetByText("See the alerts").ClickAsync();
        await Expect(page.Locator("tbody")).ToContainTextAsync("Beaver group worsened from I to III");

        await Link(page, "Today").ClickAsync();
        await Expect(page.Locator("#unassigned .firm a")).ToHaveTextAsync(["ТОВ Їжак"]);
        await page.GetByRole(AriaRole.Searchbox).FillAsync("їЖАК");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page).ToHaveURLAsync(new Regex(@"/firms\?search=.+"));
        await page.GetByText("ТОВ Їжак").ClickAsync();

        var alert = page.Locator("article", new() { HasText = "Beaver group worsened" });
        await Expect(alert).ToContainTextAsync("Return on assets fell from 0.10 to -0.05");
        await Expect(page.Locator("#failure")).ToContainTextAsync("ranking");
        await Expect(page.Locator("#failure li")).ToHaveCountAsync(3);

        await alert.GetByText("Acknowledge…").ClickAsync();
        await alert.GetByLabel("What was done").FillAsync("Asked for <b>collateral</b>");
        await alert.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(alert.GetByText("Asked for <b>collateral</b>")).ToBeVisibleAsync();
        await Expect(alert).ToContainTextAsync("Acknowledged by manage desk");

        await page.GotoAsync("/alerts?open=false");
        var export = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Export CSV").ClickAsync());
        var rows = await File.ReadAllLinesAsync(await export.PathAsync(), TestContext.Current.CancellationToken);
        Assert.Contains("manage desk: Asked for <b>collateral</b>\"", Assert.Single(rows.Skip(1)));

        await Button(page, "Sign out").ClickAsync();
        await Expect(page).ToHaveURLAsync($"{worker.Http.BaseAddress}sign-in");
        Assert.Equal(401, (await page.GotoAsync("/"))!.Status);
    }

    [Fact]
    public async Task Officer_WorksTheQueue_FromAFilingToADecision()
    {
        await using var worker = await TestWorker.StartAsync(Keys.Settings);
        await SmallBook.LoadAsync(worker);
        var page = await chromium.OpenAsync(worker.Http.BaseAddress!);
        var (mine, unassigned) = (page.Locator("#mine"), page.Locator("#unassigned"));
        var filing = Encoding.UTF8.GetBytes(SmallBook.TableOf(MadeUp.Ruined(2023, "steady") with { FirmName = "Steady Mills" }));

        await page.GotoAsync("/upload");
        await SignInAsync(page, Keys.For("manage"));
        await page.GetByLabel("Files").SetInputFilesAsync(new FilePayload { Name = "filing.csv", MimeType = "text/csv", Buffer = filing });
        await Button(page, "Upload").ClickAsync();
        await Button(page, "Store").ClickAsync();
        await Expect(page.Locator("#result")).ToContainTextAsync("Everything was taken");

        await Link(page, "See whom to call").ClickAsync();
        await Expect(page.Locator("#queue")).ToContainTextAsync("Steady Mills");
        await Link(page, "Today").ClickAsync();
        await Expect(unassigned.Locator(".firm a")).ToHaveTextAsync(["ТОВ «Їжак і Ґава»", "Steady Mills"]);
        await Link(page, "Newest").ClickAsync();
        await Expect(unassigned.Locator(".firm a")).ToHaveTextAsync(["Steady Mills", "ТОВ «Їжак і Ґава»"]);
        await Expect(unassigned.Locator("tbody tr").First).ToContainTextAsync(new Regex(@"was \d.*chance of failure.*31 UAH", RegexOptions.Singleline));
        await Expect(Button(page, "Assign to me")).ToBeHiddenAsync();
        await page.GetByLabel("Choose Steady Mills").CheckAsync();
        await Button(page, "Assign to me").ClickAsync();

        await mine.GetByText("Steady Mills").ClickAsync();
        await Expect(page.Locator("#changes")).ToContainTextAsync("Equity turned negative");
        await page.GetByLabel("New note").FillAsync("Called the <b>director</b>");
        await Button(page, "Add the note").ClickAsync();
        await Expect(page.Locator("#notes .trail")).ToContainTextAsync("Called the <b>director</b>");
        await page.GetByRole(AriaRole.Combobox).SelectOptionAsync("intensify");
        await page.GetByLabel("Next review").FillAsync("2099-01-15");
        await Button(page, "Decide").ClickAsync();
        await Expect(page.Locator("#outcome")).ToContainTextAsync("Decided: Intensify monitoring");

        await Link(page, "The firm's page").ClickAsync();
        await Expect(page.Locator("#alerts h2")).ToHaveTextAsync("No open alerts");
        await Expect(page.Locator("#reviews")).ToContainTextAsync("The next review opens on 2099-01-15");
        await page.GetByText("Override the grade…").ClickAsync();
        await page.GetByLabel("Your grade").FillAsync("5");
        await page.Locator("#override").GetByLabel("Reason").FillAsync("The parent guarantees it");
        await Button(page, "Override").ClickAsync();
        await Expect(page.Locator("#grade .lead .badge")).ToHaveTextAsync("5");

        await Link(page, "Alerts").ClickAsync();
        await page.GetByLabel("Choose all of these").CheckAsync();
        await Button(page, "Acknowledge").ClickAsync();
        await Expect(page.GetByText("No alert matches.")).ToBeVisibleAsync();
        await Link(page, "Today").ClickAsync();
        await Expect(mine).ToContainTextAsync("No review is assigned to you");
        await Expect(unassigned.Locator(".firm a")).ToHaveTextAsync(["ТОВ «Їжак і Ґава»"]);
    }

    [Theory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task EveryPage_IsAccessible_FitsTheScreen_AndLoadsNothingFromElsewhere(int width)
    {
        await using var worker = await TestWorker.StartAsync(Keys.Settings);
        await SmallBook.LoadAsync(worker);
        var (page, faults) = (await chromium.OpenAsync(worker.Http.BaseAddress!, width), new ConcurrentQueue<string>());
        page.Request += (_, request) => Note(!worker.Http.BaseAddress!.IsBaseOf(new Uri(request.Url)), $"loads {request.Url}");
        page.Console += (_, message) => Note(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);

        var review = $"/reviews/{(await worker.AlertsAsync()).First(alert => alert is { FirmId: "fell", ReviewId: not null }).ReviewId}";
        foreach (var address in new[] { "/sign-in", "/", "/reviews", review, "/firms", "/firms/fell", "/firms/unknown", "/alerts", "/report", "/firms/fell/memo", "/migrations", "/migrations/firms", "/models", "/upload", "/statement", "/imports", "/audit" })
        {
            await page.GotoAsync(address);
            await page.EvaluateAsync("document.querySelectorAll('details').forEach(details => details.open = true)");
            await page.EvaluateAsync("document.querySelectorAll('.firm .pick').forEach(pick => pick.checked = true)");
            Note(await page.EvaluateAsync<int>("document.documentElement.scrollWidth") > width, "is wider than the screen");
            foreach (var violation in (await page.RunAxe()).Violations)
            {
                Note(true, $"{violation.Help}: {violation.Nodes[0].Html}");
            }

            if (address == "/sign-in")
            {
                await SignInAsync(page, Keys.For("manage"));
                await Expect(Button(page, "Sign out")).ToBeVisibleAsync();
            }
        }

        Assert.True(faults.IsEmpty, string.Join('\n', faults));

        void Note(bool isFault, string fault)
        {
            if (isFault)
            {
                faults.Enqueue($"{page.Url}: {fault}");
            }
        }
    }

    private static ILocator Button(IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static ILocator Link(IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    private static async Task SignInAsync(IPage page, string key)
    {
        await page.GetByLabel("API key").FillAsync(key);
        await Button(page, "Sign in").ClickAsync();
    }
}
