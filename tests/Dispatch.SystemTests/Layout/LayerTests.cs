using System.Reflection;
using System.Runtime.CompilerServices;
using ArchUnitNET.Loader;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Dispatch.SystemTests;

/// <summary>Holds the layers by the types that each project uses, since a project also sees all that its references refer to.</summary>
public sealed class LayerTests
{
    // Each project, and all that it may use. Only the command may use a service, and it may use everything.
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Domain"] = "",
        ["Pareto"] = "",
        ["Contracts"] = "Domain",
        ["Formats"] = "Domain",
        ["Machines"] = "Domain",
        ["Roads"] = "Domain",
        ["Routing"] = "Domain",
        ["Api"] = "Domain Formats",
        ["Sheets"] = "Domain Formats",
        ["Planning"] = "Contracts Domain Pareto Routing",
        ["Studies"] = "Domain Formats Pareto Routing",
        ["Methods"] = "Domain Pareto Planning Routing",
        ["Platform"] = "Api Contracts Domain Formats Roads",
        ["Intake"] = "Api Contracts Domain Formats Machines Platform Roads Sheets",
        ["Publishing"] = "Api Contracts Domain Formats Platform Sheets",
        ["Risk"] = "Contracts Domain Planning Platform",
        ["Optimization"] = "Contracts Domain Planning Platform",
        ["Console"] = "Api Domain Formats Platform",
    };

    private static readonly ArchUnitNET.Domain.Architecture Code =
        new ArchLoader().LoadAssemblies([.. MayUse.Keys.Select(AssemblyOf)]).Build();

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_layers_that_it_may(string project) =>
        Uses(project, [.. MayUse.Keys.Except([project, .. MayUse[project].Split(' ')])]).ShouldBeEmpty();

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_shows_its_internals_only_to_those_that_may_use_it(string project) =>
        AssemblyOf(project).GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(shown => shown.AssemblyName.Replace("Dispatch.", ""))
            .Where(user => MayUse.TryGetValue(user, out string allowed) && !allowed.Split(' ').Contains(project))
            .ShouldBeEmpty();

    [Fact]
    public void A_use_inside_an_asynchronous_method_counts() =>
        Uses("Optimization", ["Planning"]).ShouldContain(use => use.Contains("RepairDay"));

    [Fact]
    public void Every_project_has_its_layer() =>
        new[] { "shared", "services" }
            .SelectMany(folder => Directory.GetDirectories(Repository.PathOf(folder)))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Select(file => Path.GetFileName(file).Split('.')[1])
            .ShouldBe([.. MayUse.Keys, "App"], ignoreOrder: true);

    [Fact]
    public void The_domain_needs_no_library_but_time() =>
        AssemblyOf("Domain").GetReferencedAssemblies().Select(library => library.Name)
            .Where(name => !name.StartsWith("System.", StringComparison.Ordinal))
            .ShouldBe(["NodaTime"]);

    private static Assembly AssemblyOf(string project) => Assembly.Load($"Dispatch.{project}");

    private static IEnumerable<string> Uses(string project, string[] others)
    {
        Assembly[] assemblies = [.. others.Select(AssemblyOf)];
        return Types().That().ResideInAssembly(AssemblyOf(project))
            .Should().NotDependOnAny(Types().That().ResideInAssembly(assemblies[0], assemblies[1..]))
            .Evaluate(Code)
            .Where(result => !result.Passed)
            .Select(result => result.Description);
    }
}
