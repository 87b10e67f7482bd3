using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PercolationActors.Kernels.Devices;

namespace PercolationActors.Spirv;

/// <summary>The C# shaders, and the GLSL program of each. <see cref="GlslWriter"/> translates their methods.</summary>
internal sealed class ShaderSource
{
    /// <summary>What each back end adds to the shaders, declared in C# and defined in GLSL.</summary>
    private const string Declared = """
        global using FloatBuffer = float[];
        global using IntBuffer = int[];
        global using PositionBuffer = PercolationActors.Kernels.Shaders.TaggedPosition[];
        namespace PercolationActors.Kernels.Shaders;
        internal static class Maths
        {
            public static float Max(float a, float b) => 0;
            public static float Sqrt(float x) => 0;
            public static float Log(float x) => 0;
            public static int Round(float x) => 0;
        }
        internal readonly partial struct BinShader { private int Exchange(int at, int bead) => 0; }
        """;

    private const string Defined = """
        #version 450
        #define Maths_Max max
        #define Maths_Sqrt sqrt
        #define Maths_Log log
        #define Maths_Round(x) int(roundEven(x))
        #define BinShader_Exchange(at, bead) atomicExchange(cells_[at], bead)
        """;

    private readonly CSharpCompilation compilation;
    private readonly List<TypeDeclarationSyntax> types;

    /// <exception cref="NotSupportedException">They do not compile. The message names the line.</exception>
    public ShaderSource(IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        string core = typeof(object).Assembly.Location;
        string[] references =
            [core, Path.Combine(Path.GetDirectoryName(core)!, "System.Runtime.dll"), typeof(Settings).Assembly.Location];
        compilation = CSharpCompilation.Create(
            "shaders", [.. trees, CSharpSyntaxTree.ParseText(Declared)],
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary));
        if (compilation.GetDiagnostics().FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error) is { } error)
            throw new NotSupportedException(error.ToString());
        types = [.. trees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<TypeDeclarationSyntax>())];
    }

    /// <exception cref="NotSupportedException">It has syntax that the translator does not know. The message names the
    /// line.</exception>
    public string ToGlsl(string shader)
    {
        var own = types.Single(type => type.Identifier.Text == shader);
        var (glsl, methods) = (new StringBuilder(Defined), new List<(GlslWriter Writer, MethodDeclarationSyntax Method)>());
        void Line(string text) => glsl.Append('\n').Append(text);
        Line($"layout(local_size_x = {Settings.GroupSize}) in;");
        Line($"layout(push_constant) uniform Settings {{ "
            + $"{Fields(compilation.GetTypeByMetadataName(typeof(Settings).FullName!)!)} }} s_;");
        foreach (var type in types.Where(type => type == own || type.ParameterList is null))
        {
            var model = compilation.GetSemanticModel(type.SyntaxTree);
            var symbol = model.GetDeclaredSymbol(type)!;
            if (type is StructDeclarationSyntax && type != own)
                Line($"struct {symbol.Name} {{ {Fields(symbol)} }};");
            foreach (var member in type.Members.Where(member => member is not FieldDeclarationSyntax))
                methods.Add((new(model), member as MethodDeclarationSyntax ?? throw GlslWriter.Refusal(member)));
        }

        foreach (var parameter in own.ParameterList!.Parameters)
        {
            if (compilation.GetSemanticModel(own.SyntaxTree)
                .GetDeclaredSymbol(parameter) is not { Type: IArrayTypeSymbol array } buffer)
                continue;
            var store = Enum.Parse<Store>(buffer.Name, ignoreCase: true);
            Line($"layout(std430, binding = {(int)store}) buffer {store} {{ {GlslWriter.NameOf(array.ElementType)} "
                + $"{buffer.Name}_[]; }};");
        }

        methods.ForEach(each => Line(each.Writer.Signature(each.Method) + ";"));
        methods.ForEach(each => Line(each.Writer.Definition(each.Method)));
        Line($"void main() {{ int item = int(gl_GlobalInvocationID.x); if (s_.First + item < s_.Beads) {shader}_Run(item); }}\n");
        return glsl.ToString();
    }

    private static string Fields(ITypeSymbol type) =>
        string.Join(' ', GlslWriter.FieldsOf(type).Select(field => $"{GlslWriter.NameOf(field.Type)} {field.Name};"));
}
