using System.Reflection;
using System.Runtime.CompilerServices;

namespace Dispatch.SystemTests;

/// <summary>Spells out a public type as promises.</summary>
internal static class TypePromises
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static IEnumerable<Promise> Of(Type type)
    {
        string kind = type.IsEnum ? "an enum" : type.IsInterface ? "an interface" : type.IsValueType ? "a struct" : "a class";
        var inherited = type.GetInterfaces().Append(type.BaseType).SelectMany(parent => parent?.GetInterfaces() ?? []);
        string[] facts =
        [
            $"is {kind} in {type.Assembly.GetName().Name}",
            .. type.GetInterfaces().Except(inherited).Select(contract => $"implements {NameOf(contract)}"),
            .. type.GetMembers(Declared).SelectMany(Facts),
        ];
        return facts.Select(fact => new Promise(type.FullName, fact));
    }

    // What the compiler writes for a record follows from its constructor and its properties.
    private static string[] Facts(MemberInfo member) => member switch
    {
        ConstructorInfo constructor => [$"new({Parameters(constructor)})"],
        MethodInfo { IsAbstract: true } method => [$"requires {method.Name}({Parameters(method)})"],
        MethodInfo method when !method.IsDefined(typeof(CompilerGeneratedAttribute)) && !IsAccessor(method) =>
            [$"{(method.IsStatic ? "static " : "")}{NameOf(method.ReturnType)} {method.Name}({Parameters(method)})"],
        PropertyInfo property =>
        [
            .. property.GetAccessors().Select(accessor => $"{accessor.Name[..3]} {NameOf(property.PropertyType)} {property.Name}"),
            .. property.IsDefined(typeof(RequiredMemberAttribute)) ? [$"requires {property.Name}"] : Array.Empty<string>(),
        ],
        FieldInfo { IsLiteral: true } constant => [$"{constant.Name} = {constant.GetRawConstantValue()}"],
        FieldInfo { IsSpecialName: false } or EventInfo => [$"{member}"],
        _ => [],
    };

    private static bool IsAccessor(MethodInfo method) => method.IsSpecialName && !method.Name.StartsWith("op_", StringComparison.Ordinal);

    private static string Parameters(MethodBase method) => string.Join(", ", method.GetParameters().Select(parameter =>
        $"{NameOf(parameter.ParameterType)} {parameter.Name}{(parameter.IsOptional ? $" = {parameter.DefaultValue ?? "default"}" : "")}"));

    private static string NameOf(Type type) =>
        type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(NameOf))}>" : type.Name;
}
