export const FindBox = () => null;
