using System.Xml.Linq;

namespace Dispatch.SystemTests;

/// <summary>Reads the project files: a type cannot be used without a reference, so the references are the whole rule.</summary>
public sealed class DependencyTests
{
    private static readonly string Root = Repository.Root;

    private static readonly string[] Services = NamesIn("services");

    [Fact]
    public void Only_the_executable_references_a_service()
    {
        Services.ShouldContain("Dispatch.Publishing");
        var others = Services.Where(name => name != "Dispatch.App").Select(name => (Folder: "services", Name: name))
            .Concat(NamesIn("shared").Select(name => (Folder: "shared", Name: name)));

        others.Where(project => References(project.Folder, project.Name).Intersect(Services).Any()).ShouldBeEmpty();
    }

    [Fact]
    public void The_domain_depends_on_nothing_but_time() => References("shared", "Dispatch.Domain").ShouldBe(["NodaTime"]);

    [Fact]
    public void The_search_knows_nothing_of_services_or_files() =>
        References("shared", "Dispatch.Routing").Intersect(["Dispatch.Platform", "Dispatch.Contracts", "Dispatch.Formats"]).ShouldBeEmpty();

    private static string[] NamesIn(string folder) => [.. Directory.GetDirectories(Path.Combine(Root, folder))
        .SelectMany(project => Directory.GetFiles(project, "*.csproj")).Select(Path.GetFileNameWithoutExtension)];

    private static IEnumerable<string> References(string folder, string name) =>
        XDocument.Load(Path.Combine(Root, folder, name, $"{name}.csproj")).Descendants()
            .Where(item => item.Name.LocalName is "ProjectReference" or "PackageReference")
            .Select(item => item.Attribute("Include").Value.Split('/', '\\')[^1].Replace(".csproj", ""));
}
