using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Reading;

namespace Dispatch.Sheets.Imports;

internal sealed record PersonRow(string Name, string Role, IReadOnlyList<string> Sites);

internal static class PeopleImport
{
    private const string Branch = "branch";

    private static readonly Field Name = new("name", "full name, person, employee, staff, نام, نام و نام خانوادگی, nome, nombre, nom");
    private static readonly Field Role = new("role", "job, position, function, نقش, سمت, função, rol, rolle");
    private static readonly Field Sites = new("sites", "site, branches, branch, site id, branch code, شعبه, شعب, کد شعبه, agência, balcão");

    // Only words that can mean no other role: a wrong guess would give someone access.
    private static readonly Dictionary<string, string> OtherWords = new (string Role, string Words)[]
    {
        ("admin", "administrator,مدیر سامانه"), ("driver", "crew,crew member,راننده"), (Branch, "branch staff,شعبه"),
        ("dispatcher", "اعزام‌کننده"), ("approver", "تأییدکننده"), ("auditor", "حسابرس"), ("teller", "تحویل‌دار"), ("manager", "مدیر"),
    }.SelectMany(each => each.Words.Split(',').Select(word => (Folding.Key(word), each.Role))).ToDictionary();

    internal static Layout Layout { get; } = new("people", [Name, Role, Sites], [[Name], [Role]]);

    /// <exception cref="BadInputException">With every fault of the file.</exception>
    public static Imported<PersonRow> Read(
        SheetFile file, ImportOptions options, IReadOnlyList<string> roles, IReadOnlyList<Site> sites, int most)
    {
        var table = new SheetTable(file, Layout, options);
        var directory = new SiteDirectory(sites);
        var rowsByName = new Dictionary<string, int>();
        var people = new List<PersonRow>();
        foreach (var row in table.ReadEntries())
        {
            if (people.Count == most)
            {
                table.Fault($"has more than {most} people; split it");
                break;
            }

            string name = table.Id(row, Name);
            if (name.Length > 0 && !rowsByName.TryAdd(Folding.Plain(name), row.Number))
            {
                string first = table.Call(rowsByName[Folding.Plain(name)]);
                table.Fault(row, Name, $"{Quote.Of(name)} is in {first} too; for a namesake, add something that tells them apart");
            }

            string role = RoleOf(table, row, roles);
            people.Add(new(name, role, role == Branch ? SitesOf(table, row, directory) : []));
            if (role != Branch && !table[row, Sites].IsBlank)
            {
                table.Warn(row, name, "only a branch's people have sites, so these are not read");
            }
        }

        table.RequireEntries(Layout.Noun);
        return table.Finish(people);
    }

    private static string RoleOf(SheetTable table, Row row, IReadOnlyList<string> roles)
    {
        string text = table[row, Role].Text;
        string role = OtherWords.GetValueOrDefault(Folding.Key(text), Folding.Key(text));
        if (!roles.Contains(role))
        {
            table.Fault(row, Role, $"must be one of {string.Join(", ", roles)}, not {Quote.Of(text)}");
        }

        return role;
    }

    private static string[] SitesOf(SheetTable table, Row row, SiteDirectory directory)
    {
        string text = table[row, Sites].Text;
        string[] named = directory.Find(text).Count == 1
            ? [text]
            : text.Split([';', ',', '؛', '،'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (named.Length == 0)
        {
            table.Fault(row, Sites, "a branch's person needs at least one site");
        }

        foreach (string site in named.Where(site => directory.Find(site).Count != 1))
        {
            table.Fault(row, Sites, $"{Quote.Of(site)} is not one site of this vault");
        }

        return [.. named.SelectMany(directory.Find).Distinct()];
    }
}
