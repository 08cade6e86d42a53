export const StepControl = () => null;
