using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>The operations that the expression graph and the .nl format have in common.</summary>
internal static class NlOperations
{
    private static readonly NlOpcode[] Opcodes = new NlOpcode[(int)Operation.If + 1];
    private static readonly Operation[] ByOpcode = new Operation[(int)NlOpcode.NotAllDifferent + 1];

    static NlOperations()
    {
        Match(Operation.Negate, NlOpcode.Negate);
        Match(Operation.Abs, NlOpcode.Abs);
        Match(Operation.Sqrt, NlOpcode.Sqrt);
        Match(Operation.Exp, NlOpcode.Exp);
        Match(Operation.Log, NlOpcode.Log);
        Match(Operation.Log10, NlOpcode.Log10);
        Match(Operation.Sin, NlOpcode.Sin);
        Match(Operation.Cos, NlOpcode.Cos);
        Match(Operation.Tan, NlOpcode.Tan);
        Match(Operation.Asin, NlOpcode.Asin);
        Match(Operation.Acos, NlOpcode.Acos);
        Match(Operation.Atan, NlOpcode.Atan);
        Match(Operation.Sinh, NlOpcode.Sinh);
        Match(Operation.Cosh, NlOpcode.Cosh);
        Match(Operation.Tanh, NlOpcode.Tanh);
        Match(Operation.Asinh, NlOpcode.Asinh);
        Match(Operation.Acosh, NlOpcode.Acosh);
        Match(Operation.Atanh, NlOpcode.Atanh);
        Match(Operation.Floor, NlOpcode.Floor);
        Match(Operation.Ceiling, NlOpcode.Ceiling);
        Match(Operation.Not, NlOpcode.Not);
        Match(Operation.Add, NlOpcode.Add);
        Match(Operation.Subtract, NlOpcode.Subtract);
        Match(Operation.Multiply, NlOpcode.Multiply);
        Match(Operation.Divide, NlOpcode.Divide);
        Match(Operation.Power, NlOpcode.Power);
        Match(Operation.Atan2, NlOpcode.Atan2);
        Match(Operation.Min, NlOpcode.Min);
        Match(Operation.Max, NlOpcode.Max);
        Match(Operation.Less, NlOpcode.Less);
        Match(Operation.LessOrEqual, NlOpcode.LessOrEqual);
        Match(Operation.Equal, NlOpcode.Equal);
        Match(Operation.And, NlOpcode.And);
        Match(Operation.Or, NlOpcode.Or);
        Match(Operation.Sum, NlOpcode.Sum);
        Match(Operation.If, NlOpcode.If);
    }

    public static NlOpcode OpcodeOf(Operation operation) => Opcodes[(int)operation];

    /// <summary>The operation of an opcode, or <see cref="Operation.Constant"/> if the graph has none like it.</summary>
    public static Operation OperationOf(NlOpcode opcode) =>
        (uint)opcode < ByOpcode.Length ? ByOpcode[(int)opcode] : Operation.Constant;

    private static void Match(Operation operation, NlOpcode opcode)
    {
        Opcodes[(int)operation] = opcode;
        ByOpcode[(int)opcode] = operation;
    }
}
