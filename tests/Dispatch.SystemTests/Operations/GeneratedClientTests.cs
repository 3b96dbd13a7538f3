using System.Runtime.Loader;
using Dispatch.Platform.Security;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NJsonSchema.CodeGeneration.CSharp;
using NSwag;
using NSwag.CodeGeneration.CSharp;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class GeneratedClientTests(SharedSystem system)
{
    // Compiled with the generated code, so a name or a type that the document gets wrong fails here as it would for a user.
    private const string App = """
        using System;
        using System.IO;
        using System.Linq;
        using System.Net.Http;
        using System.Threading.Tasks;
        using Bank;

        public static class App
        {
            public static Task Upload(HttpClient http, string vault, DateTimeOffset date)
            {
                var file = new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"date,site,deliver\n{date:yyyy-MM-dd},B1,900\n"));
                return new DispatchClient(http).ImportDemandsAsync(vault, null, new FileParameter(file, "orders.csv", "text/csv"));
            }

            public static Task Post(HttpClient http, string vault, DateTimeOffset date) =>
                new DispatchClient(http).PostDemandAsync(vault, date, "B1", new DemandBody { Deliver = 1234.56m });

            public static async Task Drive(HttpClient http, string vault, DateTimeOffset date, string van)
            {
                var client = new DispatchClient(http);
                var stop = (await client.GetRouteAsync(vault, date, van, null, null)).Stops.Single();
                var report = new StopBody { Start = stop.Start, Delivered = stop.Deliver };
                await client.ReportStopAsync(vault, date, van, stop.Site, null, null, report);
            }
        }
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_client_that_NSwag_generates_uploads_and_posts_a_demand_fetches_a_route_and_reports_a_stop()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(system.Dispatch.Url) };
        var document = await OpenApiDocument.FromJsonAsync(await http.GetStringAsync("/openapi/v1.json", Cancellation), Cancellation);
        var app = Compile(new CSharpClientGenerator(document, new()
        {
            ClassName = "DispatchClient",
            UseBaseUrl = false,
            CSharpGeneratorSettings = { Namespace = "Bank", JsonLibrary = CSharpJsonLibrary.NewtonsoftJson },
        }).GenerateFile());
        async Task CallAsync(string method, Role role, string subject, params object[] more)
        {
            http.DefaultRequestHeaders.Authorization = new("Bearer", await vault.Api.TokenAsync(vault.Api.As(role, subject)));
            await (Task)app.GetMethod(method).Invoke(null, [http, vault.Api.Vault, Town.At(vault.Date(), 0).ToDateTimeOffset(), .. more]);
        }

        await CallAsync("Upload", Role.Dispatcher, "Dana");
        (await vault.DispatcherAsync(HttpMethod.Get, 0, "demands/B1"))["deliver"].ShouldBe("900");
        await CallAsync("Post", Role.Branch, "B1");
        await vault.Api.CloseAsync(vault.Date());
        var route = (await vault.Api.PlanOnceAsync(vault.Date(), "published")).Plan.Routes.Single();
        system.Dispatch.SkipTo(vault.Date(), 9);
        await CallAsync("Drive", Role.Driver, route.Vehicle, route.Vehicle);

        var stop = (await vault.ProgressAsync()).Trips.Single().Stops.Single();
        (stop.Start, stop.Delivered).ShouldBe((route.Stops[0].Start, 1234.56m));
    }

    private static Type Compile(string generated)
    {
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is var name
                && (name.StartsWith("System.", StringComparison.Ordinal) || name == "Newtonsoft.Json.dll"));
        using var image = new MemoryStream();
        CSharpCompilation.Create(
                "Bank", new[] { generated, App }.Select(code => CSharpSyntaxTree.ParseText(code)),
                libraries.Select(path => MetadataReference.CreateFromFile(path)), new(OutputKind.DynamicallyLinkedLibrary))
            .Emit(image).Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();
        image.Position = 0;
        return AssemblyLoadContext.Default.LoadFromStream(image).GetType("App");
    }
}
