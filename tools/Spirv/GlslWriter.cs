using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PercolationActors.Spirv;

/// <summary>
/// Writes one file's methods as GLSL functions. Variables get an underscore, since GLSL reserves many plain words. Floats are
/// <c>precise</c>, so that a driver keeps their arithmetic in the order in which it is written.
/// </summary>
internal sealed class GlslWriter(SemanticModel model)
{
    /// <summary>Those that mean the same in both languages.</summary>
    private static readonly string[] Operators =
        ["+", "-", "*", "/", "&", "|", "^", "<<", ">>", "<", "<=", ">", ">=", "==", "!=", "&&", "||", "!", "++", "=", "+=", "-=",
            "*="];

    public static NotSupportedException Refusal(SyntaxNode node) => new(
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}: "
        + $"the translator to GLSL does not know this {node.Kind()}: {node.ToString().Split('\n')[0]}");

    public static IEnumerable<IFieldSymbol> FieldsOf(ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic);

    /// <summary>Null for a type that GLSL lacks.</summary>
    public static string? NameOf(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Void or SpecialType.System_Boolean or SpecialType.System_Int32 or SpecialType.System_UInt32
            or SpecialType.System_Single => type.ToDisplayString(),
        _ => type is { TypeKind: TypeKind.Struct, DeclaringSyntaxReferences.IsEmpty: false } ? type.Name : null,
    };

    public string Signature(MethodDeclarationSyntax method)
    {
        var parameters = method.ParameterList.Parameters.Select(parameter => parameter switch
        {
            { Modifiers: [], Default: null } => "",
            { Modifiers: [{ Text: "ref" }] } => "inout ",
            _ => throw Refusal(parameter),
        } + $"{Type(parameter.Type!)} {parameter.Identifier.Text}_");
        return $"{Precise(method.ReturnType)} {NameOf(model.GetDeclaredSymbol(method)!)}({string.Join(", ", parameters)})";
    }

    public string Definition(MethodDeclarationSyntax method) => Signature(method) + (method.Body is { } body ? Statement(body)
        : $" {{ {(Type(method.ReturnType) == "void" ? "" : "return ")}{Expression(method.ExpressionBody!.Expression)}; }}");

    private static string NameOf(IMethodSymbol method) => $"{method.ContainingType.Name}_{method.Name}";

    private static string Zero(ITypeSymbol type) => type.SpecialType != SpecialType.None ? $"{NameOf(type)}(0)"
        : $"{NameOf(type)}({string.Join(", ", FieldsOf(type).Select(field => Zero(field.Type)))})";

    private static string Operator(SyntaxToken token) =>
        Operators.Contains(token.Text) ? token.Text : throw Refusal(token.Parent!);

    private string Type(TypeSyntax type) => NameOf(model.GetTypeInfo(type).Type!) ?? throw Refusal(type);

    private string Precise(TypeSyntax type) => Type(type) is "float" or "Vec" ? $"precise {Type(type)}" : Type(type);

    private string Statement(StatementSyntax statement) => statement switch
    {
        BlockSyntax block => $"\n{{\n{string.Join('\n', block.Statements.Select(Statement))}\n}}",
        LocalDeclarationStatementSyntax local => $"{Declaration(local.Declaration)};",
        ExpressionStatementSyntax call => $"{Expression(call.Expression)};",
        ReturnStatementSyntax exit => exit.Expression is null ? "return;" : $"return {Expression(exit.Expression)};",
        IfStatementSyntax choice => $"if ({Expression(choice.Condition)}) {Statement(choice.Statement)}"
            + (choice.Else is null ? "" : $"\nelse {Statement(choice.Else.Statement)}"),
        ForStatementSyntax { Declaration: { } start, Condition: { } condition, Incrementors: [var next] } loop =>
            $"for ({Declaration(start)}; {Expression(condition)}; {Expression(next)}) {Statement(loop.Statement)}",
        _ => throw Refusal(statement),
    };

    private string Declaration(VariableDeclarationSyntax declaration) => $"{Precise(declaration.Type)} " + string.Join(
        ", ", declaration.Variables.Select(
            each => $"{each.Identifier.Text}_{(each.Initializer is null ? "" : $" = {Expression(each.Initializer.Value)}")}"));

    private string Expression(ExpressionSyntax node) => model.GetConstantValue(node) is { HasValue: true, Value: var value }
        ? value switch
        {
            int whole => $"({whole})",
            uint bits => $"{bits}u",
            float number => $"({number.ToString("E9", CultureInfo.InvariantCulture)})",
            bool truth => truth ? "true" : "false",
            _ => throw Refusal(node),
        }
        : model.GetTypeInfo(node).Type is not (null or IArrayTypeSymbol or { Name: "Settings" }) and var type
            && NameOf(type) is null
            ? throw Refusal(node) : Computed(node);

    private string Computed(ExpressionSyntax node) => node switch
    {
        IdentifierNameSyntax name when model.GetSymbolInfo(name).Symbol is ILocalSymbol or IParameterSymbol =>
            $"{name.Identifier.Text}_",
        MemberAccessExpressionSyntax member when model.GetSymbolInfo(member).Symbol is IFieldSymbol { IsStatic: false } =>
            $"{Expression(member.Expression)}.{member.Name}",
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index] } element =>
            $"{Expression(element.Expression)}[{Expression(index.Expression)}]",
        InvocationExpressionSyntax call when model.GetSymbolInfo(
            call).Symbol is IMethodSymbol { DeclaringSyntaxReferences.IsEmpty: false } method
            && call.ArgumentList.Arguments.All(argument => argument.NameColon is null) =>
            $"{NameOf(method)}({string.Join(", ", call.ArgumentList.Arguments.Select(each => Expression(each.Expression)))})",
        CastExpressionSyntax cast => $"{Type(cast.Type)}({Expression(cast.Expression)})",
        ParenthesizedExpressionSyntax inner => Expression(inner.Expression),
        BinaryExpressionSyntax two => $"({Expression(two.Left)} {Operator(two.OperatorToken)} {Expression(two.Right)})",
        AssignmentExpressionSyntax set => $"({Expression(set.Left)} {Operator(set.OperatorToken)} {Expression(set.Right)})",
        PrefixUnaryExpressionSyntax one => $"({Operator(one.OperatorToken)}{Expression(one.Operand)})",
        PostfixUnaryExpressionSyntax one when one.IsKind(SyntaxKind.PostIncrementExpression) => $"{Expression(one.Operand)}++",
        ConditionalExpressionSyntax choice =>
            $"({Expression(choice.Condition)} ? {Expression(choice.WhenTrue)} : {Expression(choice.WhenFalse)})",
        LiteralExpressionSyntax when node.IsKind(SyntaxKind.DefaultLiteralExpression) =>
            Zero(model.GetTypeInfo(node).ConvertedType!),
        _ => throw Refusal(node),
    };
}
