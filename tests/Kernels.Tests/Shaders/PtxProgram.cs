using System.Globalization;

namespace PercolationActors.Kernels.Tests.Shaders;

/// <summary>An interpreter for the instructions that ILGPU makes of the shaders. It refuses any other.</summary>
internal sealed class PtxProgram
{
    private const int GroupSize = 32;
    private readonly Dictionary<string, int> slots = [];
    private readonly long[] values = new long[4096];
    private readonly List<Action> code = [];
    private readonly Dictionary<string, int> labels = [];
    private int[] shader = [];
    private int[][] memory = [];
    private int next, items;

    public PtxProgram(string ptx)
    {
        var lines = new List<string[]>();
        foreach (string line in ptx.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.EndsWith(':'))
                labels[line[..^1]] = lines.Count;
            else if (line.EndsWith(';') && !line.StartsWith('.'))
                lines.Add(line.Split([' ', '\t', ',', ';', '{', '}', '[', ']'], StringSplitOptions.RemoveEmptyEntries));
        }
        code.AddRange(lines.Select(Compile));
    }

    /// <summary>Runs whole groups, spare threads included, last thread first.</summary>
    public void Launch(int count, int[] arguments, int[][] buffers)
    {
        (items, shader, memory) = (count, arguments, buffers);
        int group = Slot("%ctaid.x"), thread = Slot("%tid.x");
        values[Slot("%ntid.x")] = GroupSize;
        for (int item = (count + GroupSize - 1) / GroupSize * GroupSize - 1; item >= 0; item--)
        {
            (values[group], values[thread]) = Math.DivRem(item, GroupSize);
            for (next = 0; next < code.Count;)
                code[next++]();
        }
    }

    private static int Offset(string operand) =>
        operand.Split('+') is [_, string offset] ? int.Parse(offset, CultureInfo.InvariantCulture) : 0;

    private static long Bits(float value) => BitConverter.SingleToInt32Bits(value);

    private float Float(int slot) => BitConverter.Int32BitsToSingle((int)values[slot]);

    private int Int(int slot) => (int)values[slot];

    private ref int Word(long address) => ref memory[address >> 32][(uint)address / 4];

    /// <summary>A constant gets a slot as a register does.</summary>
    private int Slot(string operand)
    {
        string name = operand.Split('+')[0];
        if (slots.TryAdd(name, slots.Count) && name[0] is '-' or (>= '0' and <= '9'))
        {
            values[slots[name]] = name.StartsWith("0f", StringComparison.OrdinalIgnoreCase)
                ? Convert.ToInt32(name[2..], 16)
                : long.Parse(name, CultureInfo.InvariantCulture);
        }
        return slots[name];
    }

    private Action Compile(string[] words)
    {
        if (words[0][0] == '@')
        {
            int predicate = Slot(words[0].TrimStart('@', '!')), wanted = words[0][1] == '!' ? 0 : 1;
            var guarded = Compile(words[1..]);
            return () =>
            {
                if (values[predicate] == wanted)
                    guarded();
            };
        }
        if (words[0] is "ret" or "bra" or "bra.uni")
        {
            int target = words[0] == "ret" ? int.MaxValue : labels[words[1]];
            return () => next = target;
        }
        int[] at = [.. words.Skip(1).Select(Slot)];
        return Transfer(words, at) ?? Arithmetic(words[0], at[0], at[1], at.ElementAtOrDefault(2), at.ElementAtOrDefault(3));
    }

    private Action? Transfer(string[] words, int[] at)
    {
        int offset = words.Sum(Offset), word = offset / 4;
        void Load()
        {
            long address = values[at[^1]] + offset;
            for (int i = 0; i < at.Length - 1; i++)
                values[at[i]] = Word(address + 4 * i);
        }

        void Store()
        {
            for (int i = 1; i < at.Length; i++)
                Word(values[at[0]] + offset + 4 * (i - 1)) = Int(at[i]);
        }

        void Exchange()
        {
            ref int target = ref Word(values[at[1]] + offset);
            (target, values[at[0]]) = (Int(at[2]), target);
        }

        return words[0] switch
        {
            "ld.param.b32" when words[2].StartsWith("_item", StringComparison.Ordinal) => () => values[at[0]] = items,
            "ld.param.b32" or "ld.param.f32" => () => values[at[0]] = shader[word],
            "ld.param.b64" => () => values[at[0]] = (uint)shader[word] | ((long)shader[word + 1] << 32),
            "ld.b32" or "ld.f32" or "ld.v4.b32" => Load,
            "st.b32" or "st.f32" or "st.v4.b32" => Store,
            "atom.exch.b32" => Exchange,
            _ => null,
        };
    }

    private Action Arithmetic(string name, int d, int a, int b, int c) => name switch
    {
        "mov.b32" or "mov.f32" => () => values[d] = values[a],
        "selp.b32" => () => values[d] = values[values[c] != 0 ? a : b],
        "add.u64" => () => values[d] = values[a] + values[b],
        "mul.wide.u32" => () => values[d] = (long)(uint)Int(a) * (uint)Int(b),
        "add.s32" => () => values[d] = Int(a) + Int(b),
        "sub.s32" => () => values[d] = Int(a) - Int(b),
        "mul.lo.s32" => () => values[d] = Int(a) * Int(b),
        "mad.lo.s32" => () => values[d] = Int(a) * Int(b) + Int(c),
        "and.b32" => () => values[d] = Int(a) & Int(b),
        "or.b32" => () => values[d] = Int(a) | Int(b),
        "xor.b32" => () => values[d] = Int(a) ^ Int(b),
        "shl.b32" => () => values[d] = Int(a) << Int(b),
        "shr.s32" => () => values[d] = Int(a) >> Int(b),
        "shr.u32" => () => values[d] = Int(a) >>> Int(b),
        "add.f32" => () => values[d] = Bits(Float(a) + Float(b)),
        "sub.f32" => () => values[d] = Bits(Float(a) - Float(b)),
        "mul.f32" => () => values[d] = Bits(Float(a) * Float(b)),
        "div.rn.f32" => () => values[d] = Bits(Float(a) / Float(b)),
        "max.f32" => () => values[d] = Bits(float.MaxNumber(Float(a), Float(b))),
        "neg.f32" => () => values[d] = Bits(-Float(a)),
        "rcp.rn.f32" => () => values[d] = Bits(1 / Float(a)),
        "sqrt.rn.f32" => () => values[d] = Bits(MathF.Sqrt(Float(a))),
        "lg2.approx.f32" => () => values[d] = Bits(MathF.Log2(Float(a))),
        "cvt.rn.f32.s32" => () => values[d] = Bits(Int(a)),
        "cvt.rzi.s32.f32" => () => values[d] = (int)Float(a),
        "setp.eq.s32" => () => values[d] = Int(a) == Int(b) ? 1 : 0,
        "setp.ne.u32" or "setp.ne.s32" => () => values[d] = Int(a) != Int(b) ? 1 : 0,
        "setp.lt.s32" => () => values[d] = Int(a) < Int(b) ? 1 : 0,
        "setp.le.s32" => () => values[d] = Int(a) <= Int(b) ? 1 : 0,
        "setp.gt.s32" => () => values[d] = Int(a) > Int(b) ? 1 : 0,
        "setp.ge.s32" => () => values[d] = Int(a) >= Int(b) ? 1 : 0,
        "setp.ls.u32" => () => values[d] = (uint)Int(a) <= (uint)Int(b) ? 1 : 0,
        "setp.eq.f32" => () => values[d] = Float(a) == Float(b) ? 1 : 0,
        "setp.lt.f32" => () => values[d] = Float(a) < Float(b) ? 1 : 0,
        "setp.ltu.f32" => () => values[d] = Float(a) >= Float(b) ? 0 : 1,
        "setp.leu.f32" => () => values[d] = Float(a) > Float(b) ? 0 : 1,
        "setp.geu.f32" => () => values[d] = Float(a) < Float(b) ? 0 : 1,
        _ => throw new NotSupportedException($"The interpreter lacks {name}. Add it."),
    };
}
